#include "server/access/complaints.h"

#include "common/base/clock.h"
#include "common/base/log.h"

#include <math.h>

enum { AT_ONCE = 20 };

void tw_complaints_log(tw_complaints *complaints, double spacing_s, const char *subject, const char *message) {
    const double now_s = tw_clock_monotonic_s();
    if (complaints->until_s > now_s + (AT_ONCE - 1) * spacing_s) {
        complaints->silenced++;
        return;
    }
    complaints->until_s = fmax(complaints->until_s, now_s) + spacing_s;
    if (complaints->silenced > 0)
        tw_log(TW_LOG_WARNING, "%s: %s (and %lu faults before it)", subject, message, complaints->silenced);
    else
        tw_log(TW_LOG_WARNING, "%s: %s", subject, message);
    complaints->silenced = 0;
}
