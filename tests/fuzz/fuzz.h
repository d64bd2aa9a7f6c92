/* libFuzzer targets. See "Fuzzing" in docs/getting-started.md. */
#pragma once

#include "algorithms/core/array.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
