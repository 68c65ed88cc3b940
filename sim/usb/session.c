/* A umockdev testbed with chips plugged in, and the command that runs against it. */
#include "usb/usb.h"

#include "base/error.h"
#include "usb/usbfs.h"

#include <fcntl.h>
#include <ftw.h>
#include <linux/capability.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MAX_CHIPS = 32,
    /* The testbed's sockets lie some 45 characters down, and a socket's path has 107 at most. */
    MAX_TMPDIR_LENGTH = 50,
    CANNOT_START = 127,
    GRACE_MS = 2000,
};

struct usb_session {
    UMockdevTestbed *testbed;
    /* By port. The first chip is the caller's; an absent one has no device. */
    struct ft_chip *chips[MAX_CHIPS];
    struct usbfs *devices[MAX_CHIPS];
    bool denies_permission;
    GPid child; /* 0 if it is not running */
    int exit_status;
};

/* umockdev complains about each client that is killed, which is no fault here. */
static void log_only_fatal(const char *domain, GLogLevelFlags level, const char *message,
                           gpointer data)
{
    if (level & G_LOG_FLAG_FATAL)
        g_log_default_handler(domain, level, message, data);
}

static bp_status make_testbed(struct usb_session *session, bp_error *error)
{
    g_autofree char *wanted = g_strdup(g_getenv("TMPDIR"));
    bool unfit = wanted && (*wanted != '/' || strlen(wanted) > MAX_TMPDIR_LENGTH ||
                            access(wanted, W_OK | X_OK) != 0);
    /* GLib remembers the folder, so the command can have its own TMPDIR back. */
    if (unfit)
        g_setenv("TMPDIR", "/tmp", TRUE);
    const char *folder = g_get_tmp_dir();
    if (unfit)
        g_setenv("TMPDIR", wanted, TRUE);
    if (access(folder, W_OK | X_OK) != 0)
        return bp_fail(error, BP_ERR_IO,
                       "USB emulation cannot write to %s; set TMPDIR to a short, writable path",
                       folder);
    g_log_set_default_handler(log_only_fatal, NULL);
    session->testbed = umockdev_testbed_new();
    return BP_OK;
}

static bp_status plug_in(struct usb_session *session, const struct usb_options *options,
                         bp_error *error)
{
    for (unsigned i = 0; options; i++, options = options->neighbour) {
        if (i == MAX_CHIPS)
            return bp_fail(error, BP_ERR_INPUT, "at most %d chips can be emulated", MAX_CHIPS);
        if (i > 0 && !(session->chips[i] = ft_chip_new(options->model, NULL, i)))
            return bp_fail_memory(error);
        session->denies_permission |= options->trouble == USB_TROUBLE_NO_PERMISSION;
        if (options->trouble != USB_TROUBLE_ABSENT)
            BP_TRY(usbfs_attach(session->testbed, i + 1, session->chips[i], options,
                                &session->devices[i], error));
    }
    return BP_OK;
}

static void prepare_child(gpointer data)
{
    const struct usb_session *session = data;
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    /* Root would open the node whatever its mode. For other users this fails, and is not needed. */
    if (session->denies_permission)
        prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE, 0, 0, 0);
}

static void start_command(struct usb_session *session, char **command)
{
    GSpawnFlags flags = G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                        G_SPAWN_CHILD_INHERITS_STDIN | G_SPAWN_LEAVE_DESCRIPTORS_OPEN;
    g_autoptr(GError) failure = NULL;
    if (g_spawn_async(NULL, command, NULL, flags, prepare_child, session, &session->child,
                      &failure))
        return;
    fprintf(stderr, "%s\n", failure->message); /* as a shell would */
    session->child = 0;
    session->exit_status = CANNOT_START;
}

bp_status usb_session_start(struct ft_chip *chip, const struct usb_options *options, char **command,
                            struct usb_session **session, bp_error *error)
{
    if (!command[0])
        return bp_fail(error, BP_ERR_INPUT, "there is no command to run with the USB device");
    struct usb_session *made = g_new0(struct usb_session, 1);
    made->chips[0] = chip;
    bp_status status = make_testbed(made, error);
    if (status == BP_OK)
        status = plug_in(made, options, error);
    if (status != BP_OK) {
        usb_session_close(made);
        return status;
    }
    start_command(made, command);
    *session = made;
    return BP_OK;
}

bool usb_session_ended(struct usb_session *session, int *exit_status)
{
    if (session->child) {
        int status = 0;
        pid_t ended = waitpid(session->child, &status, WNOHANG);
        if (ended == 0)
            return false;
        session->child = 0;
        session->exit_status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
        if (ended < 0)
            session->exit_status = CANNOT_START; /* a lost command must not pass for a success */
    }
    *exit_status = session->exit_status;
    return true;
}

void usb_session_signal(struct usb_session *session, int signal_number)
{
    if (session->child)
        kill(session->child, signal_number);
}

unsigned usb_session_disturbances(struct usb_session *session)
{
    unsigned count = 0;
    for (size_t i = 1; i < MAX_CHIPS; i++)
        if (session->devices[i])
            count += usbfs_disturbances(session->devices[i]);
    return count;
}

static void end_command(struct usb_session *session)
{
    int status = 0;
    for (int waited_ms = 0; !usb_session_ended(session, &status); waited_ms++) {
        if (waited_ms == 0 || waited_ms == GRACE_MS)
            kill(session->child, waited_ms ? SIGKILL : SIGTERM);
        g_usleep(1000);
    }
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place)
{
    (void)about, (void)kind, (void)place;
    remove(path);
    return 0;
}

/* umockdev aborts if a file appears in its folder while it removes that, and libusb in a program
 * that the command left running may make one. So it is given a plain file to remove instead. */
static void remove_testbed(UMockdevTestbed *testbed)
{
    g_autofree char *root = umockdev_testbed_get_root_dir(testbed);
    g_autofree char *aside = g_strconcat(root, ".old", NULL);
    if (rename(root, aside) == 0)
        close(open(root, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    g_object_unref(testbed);
    nftw(aside, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

void usb_session_close(struct usb_session *session)
{
    if (!session)
        return;
    end_command(session);
    for (size_t i = 0; i < MAX_CHIPS; i++) {
        if (session->devices[i])
            usbfs_close(session->devices[i]);
        if (i > 0)
            ft_chip_free(session->chips[i]);
    }
    if (session->testbed)
        remove_testbed(session->testbed);
    g_free(session);
}
