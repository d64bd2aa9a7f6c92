#include "algorithms/pipeline/verify.h"

status verify(const problem *input, const problem *result, int threads, failure *why)
{
    (void)input, (void)result, (void)threads;
    return failure_set(why, STATUS_PAST_LIMIT, "verification is not assembled yet");
}
