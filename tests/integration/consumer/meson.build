project('consumer', 'c')
executable('consumer', 'minimal.c', dependencies: dependency('topopack'))
