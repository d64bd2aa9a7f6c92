#include "harness/analysis/study/rows.h"

#include <math.h>

#include "harness/support/digest.h"

row_set row_set_new(slong most)
{
    return (row_set){array_new(most, sizeof(slong)), 0};
}

row_set row_set_all(const table *t)
{
    row_set all = row_set_new(t->rows);
    for (; all.count < t->rows; all.count++)
        all.rows[all.count] = all.count;
    return all;
}

void row_key_add(row_key *key, slong column)
{
    if (key->count < KEY_MAX_COLUMNS)
        key->columns[key->count++] = column;
}

bool row_key_has(const row_key *key, slong column)
{
    for (slong i = 0; i < key->count; i++)
        if (key->columns[i] == column)
            return true;
    return false;
}

static const char *key_text(const row_key *key, slong row, slong position)
{
    return table_text(key->table, row, key->columns[position]);
}

static size_t key_hash(const row_key *key, slong row)
{
    uint64_t hash = 0;
    for (slong i = 0; i < key->count; i++)
        hash = digest_text(hash, key_text(key, row, i));
    return (size_t)hash;
}

/* The slot of the matching member, or the free one where it belongs. */
static slong *find_slot(const row_index *index, const row_key *key, slong row)
{
    for (size_t at = key_hash(key, row);; at++) {
        slong *slot = index->slots + (at & index->mask);
        if (*slot == 0)
            return slot;
        slong member = index->members.rows[*slot - 1], i = 0;
        while (i < key->count && !strcmp(key_text(key, row, i), key_text(&index->key, member, i)))
            i++;
        if (i == key->count)
            return slot;
    }
}

row_index row_index_new(const row_key *key, slong most)
{
    slong size = 2;
    while (size < 2 * most)
        size *= 2;
    return (row_index){*key, row_set_new(most), array_new(size, sizeof(slong)), (size_t)size - 1};
}

slong row_index_add(row_index *index, slong row)
{
    slong *slot = find_slot(index, &index->key, row);
    if (*slot == 0) {
        index->members.rows[index->members.count++] = row;
        *slot = index->members.count;
    }
    return *slot - 1;
}

slong row_index_find(const row_index *index, const row_key *key, slong row)
{
    return *find_slot(index, key, row) - 1;
}

void row_index_clear(row_index *index)
{
    flint_free(index->members.rows);
    flint_free(index->slots);
    *index = (row_index){0};
}

partition partition_new(row_set rows, const row_key *key)
{
    row_index index = row_index_new(key, rows.count);
    slong *group_of = array_new(rows.count, sizeof(slong));
    for (slong i = 0; i < rows.count; i++)
        group_of[i] = row_index_add(&index, rows.rows[i]);

    partition p = {array_new(index.members.count, sizeof(row_set)), index.members.count,
                   array_new(rows.count, sizeof(slong))};
    for (slong i = 0; i < rows.count; i++)
        p.groups[group_of[i]].count++;
    slong *next = p.storage;
    for (row_set *group = p.groups; group < p.groups + p.count; group++) {
        group->rows = next;
        next += group->count;
        group->count = 0;
    }
    for (slong i = 0; i < rows.count; i++) {
        row_set *group = p.groups + group_of[i];
        group->rows[group->count++] = rows.rows[i];
    }
    flint_free(group_of);
    row_index_clear(&index);
    return p;
}

typedef struct {
    row_set group;
    const row_key *key;
    const double *numbers; /* of the key's cells; infinite for text, which so comes last */
} sort_entry;

static int by_key(const void *left, const void *right)
{
    const sort_entry *a = left, *b = right;
    for (slong i = 0; i < a->key->count; i++) {
        if (a->numbers[i] != b->numbers[i])
            return a->numbers[i] < b->numbers[i] ? -1 : 1;
        int order = strverscmp(key_text(a->key, a->group.rows[0], i),
                               key_text(b->key, b->group.rows[0], i));
        if (order != 0)
            return order;
    }
    return 0;
}

partition partition_sorted(row_set rows, const row_key *key)
{
    partition p = partition_new(rows, key);
    sort_entry *entries = array_new(p.count, sizeof(sort_entry));
    double *numbers = array_new(p.count * key->count, sizeof(double));
    for (slong g = 0; g < p.count; g++) {
        double *own = numbers + g * key->count;
        for (slong i = 0; i < key->count; i++)
            own[i] = fmin(number_from_text(key_text(key, p.groups[g].rows[0], i)), INFINITY);
        entries[g] = (sort_entry){p.groups[g], key, own};
    }
    qsort(entries, (size_t)p.count, sizeof(sort_entry), by_key);
    for (slong g = 0; g < p.count; g++)
        p.groups[g] = entries[g].group;
    flint_free(numbers);
    flint_free(entries);
    return p;
}

void partition_clear(partition *p)
{
    flint_free(p->groups);
    flint_free(p->storage);
    *p = (partition){0};
}
