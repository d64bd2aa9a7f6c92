/* Proves that coordinates which are 0 to a few digits are 0 exactly, by counting the points of an
 * exact ideal on the coordinate hyperplanes. */
#pragma once

#include "algorithms/points/record.h"

/* For the points of the job's input at these radii. If every valuation that is short of the digits
 * asked for is proved infinite within the budget of work, they get those digits, and no shortfall
 * is left. */
status hyperplanes_settle(recorder *found, const log_radii *radii, uint64_t budget,
                          const job *like);
