#!/usr/bin/env bash
# Writes the signatures that "mvn verify" holds the public API to, from a release's commit.
#   config/release/write-api-baseline.sh COMMIT
set -euo pipefail
commit=${1:?give the commit of a release}
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

modules=(api testkit engine formats evaluation report)
git -C "$here/../.." archive "$commit" | tar -x -C "$work"
cd "$work"
mvn --batch-mode --quiet -Dquick -Dmaven.test.skip -pl "$(IFS=, && echo "${modules[*]}")" --also-make package
for library in asm asm-tree; do
    mvn --batch-mode --quiet --non-recursive dependency:copy "-Dartifact=org.ow2.asm:$library:9.8" -DoutputDirectory=asm
done
mkdir -p "$here/api"
for module in "${modules[@]}"; do
    java -cp 'asm/*' "$here/Signatures.java" "$module"/target/quick/cloister-*.jar "$here/api/cloister-$module.jar"
done
