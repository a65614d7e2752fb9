#include "files.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct staged {
    const char *name;  /* as the user gave it */
    const char *place; /* with links followed */
    char *temporary;   /* NULL to remove the place instead */
    char *backup;      /* a link to the old file, while the new ones take their places */
    bool is_new, is_done;
    struct staged *older;
} staged;

static const int fatal_signals[] = {SIGINT,  SIGTERM, SIGHUP,  SIGPIPE, SIGQUIT,
                                    SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};

/* The signal handler reads the list, so a signal waits while that changes. A mask would not do:
 * it holds for one thread, and a library may have started others. */
static volatile sig_atomic_t is_changing, waiting_signal;
static staged *volatile newest;
static const char *volatile scratch;
static struct stat *inputs;
static size_t input_count;
static const char *being_written = "-";

static void discard_scratch(void)
{
    if (scratch)
        unlink(scratch);
    scratch = NULL;
}

void discard_files(void)
{
    discard_scratch();
    for (; newest; newest = newest->older)
        if (newest->temporary)
            unlink(newest->temporary);
}

static void die_cleanly(int number)
{
    waiting_signal = number;
    if (is_changing)
        return;
    discard_files();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void end_change(void)
{
    is_changing = false;
    if (waiting_signal)
        die_cleanly(waiting_signal);
}

void guard_files(void)
{
    for (size_t k = 0; k < LENGTH_OF(fatal_signals); k++)
        if (signal(fatal_signals[k], die_cleanly) == SIG_IGN)
            (void)signal(fatal_signals[k], SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

static bool is_standard(const char *path) { return strcmp(path, "-") == 0; }

/* The open descriptor that a path such as /dev/stderr stands for, or -1. */
static int descriptor_of(const char *path)
{
    static const char *const streams[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (int links = 0; links < 16 && !is_standard(path); links++) {
        for (int k = 0; k < 3; k++)
            if (strcmp(path, streams[k]) == 0)
                return k;
        for (size_t k = 0; k < LENGTH_OF(folders); k++)
            if (strncmp(path, folders[k], strlen(folders[k])) == 0)
                return (int)strtol(path + strlen(folders[k]), NULL, 10);
        char target[PATH_MAX] = "";
        if (readlink(path, target, sizeof target - 1) < 0)
            return -1;
        path = *target == '/' ? text_of("%s", target)
                              : text_of("%s/%s", dirname(text_of("%s", path)), target);
    }
    return is_standard(path) ? STDOUT_FILENO : -1;
}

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
    if (descriptor_of(path) < 0 && access(exists ? path : dirname(text_of("%s", path)), W_OK) != 0)
        fail_to_write(path);
}

const char *followed(const char *path)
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
    *entry = (staged){.name = path, .place = followed(path), .older = newest};
    for (const staged *other = newest; other; other = other->older)
        if (strcmp(other->place, entry->place) == 0)
            fail("%s is named as an output twice", path);
    return entry;
}

static FILE *open_temporary(const char *path, mode_t mode)
{
    staged *entry = entry_for(path);
    entry->temporary = text_of("%s/.topopack-XXXXXX", dirname(text_of("%s", entry->place)));
    is_changing = true;
    const int descriptor = mkstemp(entry->temporary);
    if (descriptor >= 0)
        newest = entry;
    end_change();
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
    const int descriptor = descriptor_of(path);
    if (descriptor == STDOUT_FILENO)
        return stdout;
    if (descriptor >= 0) {
        FILE *open_already = fdopen(dup(descriptor), "wb");
        if (!open_already)
            fail_to_write(path);
        return open_already;
    }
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

const char *scratch_path(const char *output, const char *extension)
{
    discard_scratch();
    char *stem = text_of("%s/.topopack-XXXXXX", dirname(text_of("%s", followed(output))));
    is_changing = true;
    const int descriptor = mkstemp(stem);
    if (descriptor >= 0) {
        (void)close(descriptor);
        unlink(stem);
    }
    end_change();
    if (descriptor < 0)
        fail_to_write(output);
    scratch = text_of("%s%s", stem, extension);
    return scratch;
}

void remove_on_commit(const char *path)
{
    struct stat status;
    if (lstat(path, &status) == 0 && S_ISREG(status.st_mode) && !is_input(&status))
        newest = entry_for(path);
}

/* Puts the old files back, where the file system has links. */
static void undo_commit(void)
{
    for (const staged *entry = newest; entry && entry->is_done; entry = entry->older)
        if (entry->backup)
            (void)rename(entry->backup, entry->place);
        else if (entry->is_new)
            unlink(entry->place);
}

void commit_files(void)
{
    size_t count = 0;
    for (staged *entry = newest; entry; entry = entry->older)
        entry->backup = text_of("%s/.topopack-%ld-%zu", dirname(text_of("%s", entry->place)),
                                (long)getpid(), count++);
    is_changing = true;
    const staged *failed = NULL;
    int reason = 0;
    for (staged *entry = newest; entry && !failed; entry = entry->older) {
        if (link(entry->place, entry->backup) != 0) {
            entry->is_new = errno == ENOENT;
            entry->backup = NULL;
        }
        entry->is_done =
            (entry->temporary ? rename(entry->temporary, entry->place) : unlink(entry->place)) == 0;
        failed = entry->is_done ? NULL : entry;
        reason = errno;
    }
    if (failed)
        undo_commit();
    for (const staged *entry = newest; entry; entry = entry->older)
        if (entry->backup)
            unlink(entry->backup);
    newest = failed ? newest : NULL;
    end_change();
    errno = reason;
    if (failed)
        fail_to_write(failed->name);
}
