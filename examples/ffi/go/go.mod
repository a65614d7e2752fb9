module topopack-example

go 1.19
