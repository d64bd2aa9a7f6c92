/* The commands. Each gets its own name as argv[0], and returns the exit status. After any of them,
 * main reports a failed write to standard output. */
#pragma once

int command_solve(int argc, char **argv);
int command_basis(int argc, char **argv);
int command_reduce(int argc, char **argv);
int command_points(int argc, char **argv);
int command_verify(int argc, char **argv);
int command_stage(int argc, char **argv);
int command_generate(int argc, char **argv);
int command_list(int argc, char **argv);
int command_report(int argc, char **argv);
int command_claims(int argc, char **argv);
int command_fit(int argc, char **argv);
int command_compare(int argc, char **argv);
int command_history(int argc, char **argv);
int command_track(int argc, char **argv);
int command_run(int argc, char **argv);
int command_merge(int argc, char **argv);
int command_trial(int argc, char **argv);
