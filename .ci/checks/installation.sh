#!/usr/bin/env bash
# The distribution and a fresh clone, started as a user would start them. Run it from the root after "mvn verify".
set -euo pipefail
trap 'echo "installation.sh: line $LINENO failed" >&2' ERR
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/my tools" "$work/links" "$work/elsewhere"
tar -xzf app/target/cloister-*.tar.gz -C "$work/my tools"
home=$(echo "$work/my tools"/cloister-*)
ln -s "../my tools/${home##*/}/bin/cloister" "$work/links/cloister"
cd "$work/elsewhere"

echo "The zip holds the same files as the tar, and there is no Spark among them"
mkdir ../unzipped
(cd ../unzipped && jar -xf "$root"/app/target/cloister-*.zip)
diff -r ../unzipped/cloister-* "$home"
test -z "$(find "$home/lib" -iname '*spark*' -o -iname '*scala*')"

echo "The distribution runs from a path with a space, through a symbolic link, from another folder"
../links/cloister demo -o demo 2>first-start || { cat first-start >&2 && exit 1; }
test -s demo/image.fits

echo "The first start says that it is preparing, and the next draws a figure with nothing else to say"
grep -q "^Preparing Cloister" first-start
../links/cloister figure demo 2>second-start
test ! -s second-start
test -s demo/figure.pdf

echo "Every library's licence is listed"
for jar in "$home"/lib/*.jar; do
    name=$(basename "$jar" | sed 's/-[0-9].*//')
    [[ $name == cloister-* ]] || grep -q "^$name " "$home/THIRD-PARTY.txt" || { echo "$name is not" >&2; exit 1; }
done

echo "The shell completes a command's flags"
bash -c 'source "$0"; COMP_WORDS=(cloister image --plug); COMP_CWORD=2; COMP_LINE="${COMP_WORDS[*]}"
    _complete_cloister 2>/dev/null; [[ ${COMPREPLY[*]} == --plugins ]]' "$home/completion/cloister.bash"

echo "A fresh clone runs the demo"
git -c safe.directory='*' clone --quiet "$root" "$work/a clone"
"$work/a clone/cloister" demo -o cloned
test -s cloned/image.fits

if [[ -z $(git -C "$root" status --porcelain -- '*/src/main/*' '*pom.xml') ]]; then
    echo "The clone's jars have the same bytes as those built here"
    for jar in "$home"/lib/cloister-*.jar; do
        cmp "$jar" "$work/a clone/app/target/quick/lib/${jar##*/}"
    done
fi
