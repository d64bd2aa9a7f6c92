/* Experiment files and suites, which docs/experiments.md describes. Reading checks their form; the
 * names of families and strategies are checked when a run is planned, so that the results of
 * another version stay readable. */
#pragma once

#include "harness/experiment/program.h"

enum { LIMIT_SWEEP_POINTS = 1000000, LIMIT_TRIALS = 10000000 };

/* A parameter of the family with its values, ranges written out. It is swept if it has several. */
typedef struct {
    const char *name; /* also the name of its column in trials.csv */
    word_list values;
    const setting *source;
    bool is_size; /* its values rise, and a larger one makes a harder problem */
    /* The value that trials had before the key was written. Their ids go on leaving it out. */
    const char *unwritten;
} axis;

/* What a name in `strategies` stands for. */
typedef struct {
    char *entry;   /* as written */
    char *choices; /* words STAGE=NAME, those of `use` first; a program has program=NAME */
    const outside_program *program; /* or null */
} entrant;

/* The trials whose instructions are counted: none, all, or the first at each point. */
typedef enum { COUNT_NONE, COUNT_ALL, COUNT_FIRST } counted_trials;

typedef struct {
    const section *source;
    const char *name, *title, *family;
    const outside_program *script; /* if a [family] section declares the family */
    const char *stage;             /* a stage's name, or "pipeline" */
    word_list strategies;          /* as in the `strategy` column */
    entrant *entrants;             /* one for each of those */
    axis *axes;
    slong axis_count, points;
    slong instances, repeats, seed, threads;
    double timeout, min_time; /* seconds */
    slong memory_mib;         /* 0 for no limit */
    slong loss_samples;       /* perturbed inputs for each trial; 0 if losses are not measured */
    counted_trials counted;
} experiment;

/* A zeroed struct is the empty suite. */
typedef struct {
    char *name;
    const char *title;
    word_list files, texts;    /* the file that was named, and then those that it includes */
    section_list sections;     /* of all files; those of kind "chart" and "claim" are not checked */
    word_list former_files;    /* of sections that a result folder keeps from earlier runs */
    word_list added_columns;   /* that its folder's trials.csv has, for charts and claims to name */
    outside_program *programs; /* and families */
    slong program_count;
    experiment *experiments;
    slong experiment_count;
} suite;

/* Reads the shipped suite of that name, or else a file. Clear `out` whatever the status. */
status suite_load(suite *out, const char *name, failure *why);
/* Reads the `texts` of a suite whose `name`, `files` and `texts` are filled in. */
status suite_parse(suite *s, failure *why);

/* Either in two steps, between which sections may be amended. After later amendments, only another
 * suite_interpret makes the experiments and programs valid again. */
status suite_load_sections(suite *out, const char *name, failure *why);
status suite_parse_sections(suite *s, failure *why);
status suite_interpret(suite *s, failure *why);
/* The section of that kind and name, emptied; it is added, as if from `file`, if there is none. */
section *suite_replace_section(suite *s, const char *kind, const char *name, const char *file);
/* The same, and gives it the settings of a section of another suite. */
section *suite_copy_section(suite *s, const section *from);
/* With its amendments. Clear `out` whatever the status. */
status suite_copy(suite *out, const suite *s, failure *why);
void suite_clear(suite *s);

/* Reads one [experiment] section. `out` borrows it, and the programs of `s`. Clear `out` whatever
 * the status. */
status experiment_read(experiment *out, const section *source, const suite *s, failure *why);
/* Null if the experiment does not set that parameter. */
const axis *experiment_axis(const experiment *e, const char *name);
/* KEY=VALUE for a recipe, with a path as seen from the current folder. To flint_free. */
char *experiment_word(const experiment *e, const axis *a, slong index);
/* Lower-case words with single spaces between them, and none around '='. To flint_free. */
char *choices_plain(const char *text);
void experiment_clear(experiment *e);
/* The keys of that section that are not parameters of the family; ends with null. */
extern const char *const experiment_keys[];

/* Null if there is none of that name. */
const experiment *suite_find(const suite *s, const char *name);
/* `kind` is "program" or "family". */
const outside_program *suite_find_program(const suite *s, const char *kind, const char *name);
/* Whether an experiment that is not left out has it as a strategy, or as its family. */
bool suite_runs_program(const suite *s, const outside_program *p);

/* Appends the names of the shipped suites, in alphabetical order. */
void suite_list_shipped(word_list *names);
