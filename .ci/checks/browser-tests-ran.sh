#!/usr/bin/env bash
# Without a browser the report's tests skip themselves, which CI must not mistake for a pass.
set -euo pipefail

for results in report/target/surefire-reports/org.cloister.report.*BrowserTest.txt; do
    grep -E 'Tests run: [1-9][0-9]*, Failures: 0, Errors: 0, Skipped: 0' "$results" || {
        echo "the report's browser tests did not all run; see $results" >&2
        exit 1
    }
done
