/* Experiment files and suites, which docs/experiments.md describes. Reading checks their form; the
 * names of families and strategies are checked when a run is planned, so that the results of
 * another version stay readable. */
#pragma once

#include "harness/experiment/section.h"

enum { LIMIT_SWEEP_POINTS = 1000000, LIMIT_TRIALS = 10000000 };

/* A parameter of the family with its values, ranges written out. It is swept if it has several. */
typedef struct {
    const char *name; /* also the name of its column in trials.csv */
    word_list values;
    const setting *source;
    bool is_size; /* its values rise, and a larger one makes a harder problem */
} axis;

typedef struct {
    const section *source;
    const char *name, *title, *family;
    const char *stage;    /* a stage's name, or "pipeline" */
    word_list strategies; /* as in the `strategy` column */
    word_list choices;    /* for each strategy, its words STAGE=NAME, those of `use` first */
    axis *axes;
    slong axis_count, points;
    slong instances, repeats, seed, threads;
    double timeout, min_time; /* seconds */
    slong memory_mib;         /* 0 for no limit */
    slong loss_samples;       /* perturbed inputs for each trial; 0 if losses are not measured */
} experiment;

/* A zeroed struct is the empty suite. */
typedef struct {
    char *name;
    const char *title;
    word_list files, texts; /* the file that was named, and then those that it includes */
    section_list sections;  /* of all files; those of kind "chart" and "claim" are not checked */
    experiment *experiments;
    slong experiment_count;
} suite;

/* Reads the shipped suite of that name, or else a file. Clear `out` whatever the status. */
status suite_load(suite *out, const char *name, failure *why);
/* Reads the `texts` of a suite whose `name`, `files` and `texts` are filled in. */
status suite_parse(suite *s, failure *why);
void suite_clear(suite *s);

/* Reads one [experiment] section, which `out` borrows. Clear `out` whatever the status. */
status experiment_read(experiment *out, const section *source, failure *why);
void experiment_clear(experiment *e);
/* The keys of that section that are not parameters of the family; ends with null. */
extern const char *const experiment_keys[];

/* Null if there is none of that name. */
const experiment *suite_find(const suite *s, const char *name);

/* Appends the names of the shipped suites, in alphabetical order. */
void suite_list_shipped(word_list *names);

/* A path that `file` names, as seen from the current folder; flint_free it. */
char *path_beside(const char *file, const char *path);
