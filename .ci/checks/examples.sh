#!/usr/bin/env bash
# Builds the examples and new plugin projects outside the repository, against the installed artifacts alone, and runs
# them on an unpacked distribution. Run it from the root after "mvn verify".
set -euo pipefail
shopt -s nullglob
trap 'echo "examples.sh: line $LINENO failed" >&2' ERR
root=$PWD
export CLOISTER_TEST_SEED=${CLOISTER_TEST_SEED:-1}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A repository that borrows the user's downloads, but has no Cloister of theirs and leaves none with them.
mkdir -p "$work/repository/org"
for group in ~/.m2/repository/* ~/.m2/repository/org/*; do
    place=$work/repository/${group#~/.m2/repository/}
    [[ -e $place || $place == */org/cloister ]] || ln -s "$group" "$place"
done
maven() {
    MAVEN_OPTS="${MAVEN_OPTS:-} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC" \
        mvn --batch-mode "-Dmaven.repo.local=$work/repository" "$@" >"$work/maven.log" 2>&1 ||
        { tail -n 60 "$work/maven.log" >&2 && return 1; }
}
# Builds several projects in one run of Maven. They do not inherit from the file that lists them.
verify() {
    printf '<project><modelVersion>4.0.0</modelVersion><groupId>org.example</groupId><artifactId>all</artifactId>
        <version>1</version><packaging>pom</packaging><modules>%s</modules></project>' \
        "$(printf '<module>%s</module>' "$@")" >pom.xml
    maven verify
}

tar -xzf app/target/cloister-*.tar.gz -C "$work"
home=$(echo "$work"/cloister-*)
cloister=$home/bin/cloister
cd "$work"

echo "A new project of each kind builds and passes as it is, before Cloister is installed"
kinds=(data-term regularizer transform image-model optimizer reader shape sky-effect corruption step sampler mode)
for kind in "${kinds[@]}"; do
    "$cloister" plugins new "new-$kind" --kind "$kind" >/dev/null
done
verify "${kinds[@]/#/new-}"
jar -tf new-data-term/lib/cloister-api-sources.jar | grep org/cloister/api/plugin/DataTerm.java
# A folder of jars is checked as one plugin, so one run covers them all.
mkdir fresh
for kind in "${kinds[@]}"; do
    cp "new-$kind/target/new-$kind.jar" fresh/
done
"$cloister" plugins check fresh >fresh.out || { cat fresh.out >&2 && exit 1; }
test "$(grep -c "^[a-z ]* 'new-" fresh.out)" = ${#kinds[@]}
tail -n 1 fresh.out | grep ' 0 failed'

echo "The check fails a gradient that is 1% off"
# The arguments are the kind, and the edit that spoils its template.
fails_when_edited() {
    local project=new-$1 wrong=wrong-$1 status=0
    mkdir -p "$wrong/classes"
    cp "$project"/src/main/java/org/example/*.java "$wrong"
    sed -i "$2" "$wrong"/*.java
    javac -encoding UTF-8 -cp "$project/lib/cloister-api.jar" -d "$wrong/classes" "$wrong"/*.java
    jar -cf "$wrong/wrong.jar" -C "$wrong/classes" . -C "$project/src/main/resources" .
    "$cloister" plugins check "$wrong/wrong.jar" >"$wrong/out" || status=$?
    test $status = 1
    grep 'finite differences: relative error 0.0100' "$wrong/out"
}
fails_when_edited data-term 's/2 \* share/2.02 * share/'
fails_when_edited shape 's/gradient\[2\] +=/& 1.01 */'
fails_when_edited corruption 's/gradient\[samples.*\] +=/& 1.01 */'

echo "The artifacts install, with their sources and Javadoc"
install_built() {
    (cd "$root" && maven "$@" install -Dmaven.main.skip -Dmaven.test.skip -Dspotless.check.skip -Dcheckstyle.skip)
}
install_built -pl bom,engine --also-make
install_built -pl api,testkit,engine -Prelease
for kind in sources javadoc; do
    test -s repository/org/cloister/cloister-api/*/cloister-api-*-$kind.jar
done
cp -r "$home/examples/student-t" "$home/examples/sparco" "$home/examples/embedding" .
verify student-t sparco embedding
"$cloister" plugins check sparco/target/sparco.jar | tail -n 1 | grep ' 0 failed'

echo "The example term is one short class, and changes a reconstruction once it is dropped in"
test "$(find student-t/src/main -name '*.java' -exec cat {} + | wc -l)" -lt 60
test "$(cat student-t/src/main/resources/META-INF/services/* | wc -l)" = 1
"$cloister" demo -o demo >/dev/null
data=$(ls demo/*.uvfits | head -n 1)
image() {
    "$cloister" image "$data" --recipe anneal --pixels 32 "$@"
}
cp student-t/target/student-t.jar .
if image --terms logcamp,student-t -o refused 2>refusal; then
    echo "a jar in the working folder was loaded" >&2 && exit 1
fi
grep "unknown data term 'student-t'" refusal
mv student-t.jar "$home/plugins/"
"$cloister" plugins check "$home/plugins/student-t.jar" | tail -n 1
image --terms logcamp,cphase -o plain >/dev/null
image --terms logcamp,student-t -o robust >/dev/null
grep -q student-t robust/report.html
# The pixels alone: headers differ in their history.
if cmp -s <(tail -c 2880 plain/image.fits) <(tail -c 2880 robust/image.fits); then
    echo "the plugin changed nothing" >&2 && exit 1
fi

echo "The embedding example fits its data with no JNA, JTransforms, FITS, picocli or Spark"
test -z "$(find embedding/target/lib | grep -iE '/[^/]*(jna|jtransforms|fits|formats|picocli|spark)[^/]*\.jar$' || true)"
java -jar embedding/target/embedding.jar | tee picture
test "$(grep -cE '^(cphase|logcamp) [01]\.' picture)" = 2
java --module-path embedding/target/lib --add-modules ALL-MODULE-PATH -cp embedding/target/classes \
    org.example.embedding.WithGuice
java -cp "embedding/target/classes:$home/lib/*" org.example.embedding.FromFile "$data" "$home/plugins" 2>/dev/null
