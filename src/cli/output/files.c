#include "files.h"

#include <errno.h>
#include <libgen.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct staged {
    const char *name;  /* as the user gave it */
    const char *place; /* with links followed */
    char *temporary;   /* NULL to remove the place instead */
    struct staged *older;
} staged;

static const int fatal_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGQUIT};

/* The signal handler reads this list, so it changes only while signals are held back. */
static staged *volatile newest;
static struct stat *inputs;
static size_t input_count;
static const char *being_written = "-";

void discard_files(void)
{
    for (; newest; newest = newest->older)
        if (newest->temporary)
            unlink(newest->temporary);
}

static void die_cleanly(int number)
{
    discard_files();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void mask_signals(int how)
{
    sigset_t set;
    sigemptyset(&set);
    for (size_t k = 0; k < LENGTH_OF(fatal_signals); k++)
        sigaddset(&set, fatal_signals[k]);
    pthread_sigmask(how, &set, NULL);
}

void guard_files(void)
{
    for (size_t k = 0; k < LENGTH_OF(fatal_signals); k++)
        if (signal(fatal_signals[k], die_cleanly) == SIG_IGN)
            (void)signal(fatal_signals[k], SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

static bool is_standard(const char *path) { return strcmp(path, "-") == 0; }

void protect_input(const char *path)
{
    struct stat status;
    if (path && (is_standard(path) ? fstat(STDIN_FILENO, &status) : stat(path, &status)) == 0 &&
        S_ISREG(status.st_mode))
        APPEND(inputs, input_count, status);
}

static _Noreturn void fail_to_write(const char *path)
{
    fail("cannot write %s: %s", is_standard(path) ? "to standard output" : path, strerror(errno));
}

static bool is_input(const struct stat *status)
{
    for (size_t k = 0; k < input_count; k++)
        if (inputs[k].st_dev == status->st_dev && inputs[k].st_ino == status->st_ino)
            return true;
    return false;
}

void check_output(const char *path)
{
    struct stat status;
    const bool exists =
        (is_standard(path) ? fstat(STDOUT_FILENO, &status) : stat(path, &status)) == 0;
    if (exists && is_input(&status))
        fail("%s is an input, and will not be overwritten",
             is_standard(path) ? "standard output" : path);
    if (exists && S_ISDIR(status.st_mode))
        fail("cannot write %s: it is a directory", path);
    if (!is_standard(path) && access(exists ? path : dirname(text_of("%s", path)), W_OK) != 0)
        fail_to_write(path);
}

/* The file itself need not exist. */
static const char *canonical(const char *path)
{
    char *whole = realpath(path, NULL),
         *folder = whole ? NULL : realpath(dirname(text_of("%s", path)), NULL);
    if (!whole && !folder)
        fail_to_write(path);
    const char *place =
        whole ? text_of("%s", whole) : text_of("%s/%s", folder, basename(text_of("%s", path)));
    free(whole);
    free(folder);
    return place;
}

static staged *entry_for(const char *path)
{
    staged *entry = NEW(staged, 1);
    *entry = (staged){.name = path, .place = canonical(path), .older = newest};
    for (const staged *other = newest; other; other = other->older)
        if (strcmp(other->place, entry->place) == 0)
            fail("%s is named as an output twice", path);
    return entry;
}

static FILE *open_temporary(const char *path, mode_t mode)
{
    staged *entry = entry_for(path);
    entry->temporary = text_of("%s/.topopack-XXXXXX", dirname(text_of("%s", entry->place)));
    mask_signals(SIG_BLOCK);
    const int descriptor = mkstemp(entry->temporary);
    if (descriptor >= 0)
        newest = entry;
    mask_signals(SIG_UNBLOCK);
    if (descriptor < 0)
        return NULL;
    /* Some file systems have no modes. */
    (void)fchmod(descriptor, mode);
    return fdopen(descriptor, "wb");
}

FILE *begin_file(const char *path)
{
    check_output(path);
    being_written = path;
    if (is_standard(path) || strcmp(path, "/dev/stdout") == 0)
        return stdout;
    const mode_t mask = umask(0);
    umask(mask);
    struct stat status = {0};
    const bool exists = stat(path, &status) == 0;
    /* A device or a pipe cannot be replaced. */
    FILE *file = exists && !S_ISREG(status.st_mode)
                     ? fopen(path, "wb")
                     : open_temporary(path, exists ? status.st_mode & 0777 : 0666 & ~mask);
    if (!file)
        fail_to_write(path);
    return file;
}

void end_file(FILE *file)
{
    if (fflush(file) != 0 || ferror(file))
        fail_to_write(being_written);
    if (file != stdout && ((fsync(fileno(file)) != 0 && errno != EINVAL) || fclose(file) != 0))
        fail_to_write(being_written);
}

void remove_on_commit(const char *path)
{
    struct stat status;
    if (lstat(path, &status) == 0 && S_ISREG(status.st_mode) && !is_input(&status))
        newest = entry_for(path);
}

void commit_files(void)
{
    mask_signals(SIG_BLOCK);
    for (; newest; newest = newest->older)
        if ((newest->temporary ? rename(newest->temporary, newest->place)
                               : unlink(newest->place)) != 0)
            fail_to_write(newest->name);
    mask_signals(SIG_UNBLOCK);
}
