#include "harness/report/render/gnuplot.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness/store/folder.h"

/* It starts inside the folder, since it gives a meaning to some characters of a path. */
int gnuplot_run(const char *folder_path, const char *script, int output)
{
    char draft[] = "draft = '" DRAFT_SUFFIX "'";
    char *arguments[] = {"gnuplot", "--default-settings", "-e", draft, (char *)script, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder_path);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    pid_t child = 0;
    signal(SIGCHLD, SIG_DFL); /* an inherited SIG_IGN would discard the exit status */
    int error = posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ), ended = -1;
    while (error == 0 && waitpid(child, &ended, 0) < 0 && errno == EINTR)
        continue;
    posix_spawn_file_actions_destroy(&actions);
    return error ? error : -(ended != 0);
}

bool picture_is_whole(const char *path)
{
    static const char *const endings[] = {"</svg>", "IEND\xAE\x42\x60\x82", "%%EOF"};
    char tail[16];
    FILE *in = fopen(path, "rbe");
    bool has_tail =
        in && fseek(in, -(long)sizeof tail, SEEK_END) == 0 && fread(tail, sizeof tail, 1, in);
    bool is_whole = false;
    for (size_t i = 0; i < sizeof endings / sizeof *endings && has_tail; i++)
        is_whole |= memmem(tail, sizeof tail, endings[i], strlen(endings[i])) != NULL;
    if (in)
        fclose(in);
    return is_whole;
}
