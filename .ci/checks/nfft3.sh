#!/usr/bin/env bash
# Tests that need NFFT3 skip themselves where it is absent. In CI that would hide a broken set-up.
set -euo pipefail

for report in transforms-nfft/target/surefire-reports/org.cloister.nfft.Nfft3Test.txt \
    app/target/surefire-reports/org.cloister.app.TransformChoiceTest.txt; do
    if ! grep -Eq 'Tests run: [1-9][0-9]*, Failures: 0, Errors: 0, Skipped: 0' "$report"; then
        echo "the nfft3 tests did not all run: see $report" >&2
        exit 1
    fi
done
