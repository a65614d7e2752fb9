/* A renderer draws a box for a letter that no font has, and says nothing. */
#ifndef TOPOPACK_MISSING_LETTERS_H
#define TOPOPACK_MISSING_LETTERS_H

void warn_of_missing_letters(const char *path, const char *svg);

#endif
