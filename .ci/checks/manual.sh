#!/usr/bin/env bash
# Runs the shell commands of the manual on an unpacked distribution. Run it from the root after "mvn verify".
#   .ci/checks/manual.sh [PAGE...]     README.md and docs/*.md by default
# Each page gets a fresh folder of simulated files, and its "sh" blocks run there in order, in one shell. A comment on the
# lines before a block says what else to do with it:
#   <!-- not run: REASON -->           leave out the block
#   <!-- not run (START): REASON -->   leave out its commands that start so
#   <!-- file: NAME -->                save the block, of any language, as that file
set -euo pipefail
trap 'echo "manual.sh: line $LINENO failed" >&2' ERR
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
[ $# -gt 0 ] || set -- README.md docs/*.md

archive=$(realpath "${CLOISTER_ARCHIVE:-$(echo app/target/cloister-*.tar.gz)}")
tar -xzf "$archive" -C "$work"
home=$(echo "$work"/cloister-*)

# The files that the manual's commands take for granted.
mkdir "$work/given" "$work/home"
(
    cd "$work/given"
    ln -s "$home/bin/cloister" "$archive" .
    observe() {
        ./cloister simulate --model 'crescent(flux=0.6, diameter=42uas, width=16uas)' --source m87 --cadence 30min \
            --gain-error 10% "$@" >/dev/null
    }
    observe --frequency 227GHz --truth truth.fits -o data.uvfits
    observe --frequency 229GHz --seed 2 -o hi.uvfits
    ./cloister compare truth.fits --beam 20uas --blurred clean-map.fits >/dev/null
    for name in lo day_lo apr11_lo; do cp data.uvfits $name.uvfits; done
    for name in day_hi apr05_lo; do cp hi.uvfits $name.uvfits; done
    for name in sky my-sky image; do cp truth.fits $name.fits; done
)

for page in "$@"; do
    folder=$work/pages/$page
    mkdir -p "$folder"
    cp -a "$work/given/." "$folder"
    awk -v folder="$folder" -v tally="$work/tally" -f "$root/.ci/checks/manual.awk" "$page" >"$work/commands"
    # A page that reads an image before it makes one follows on from the README.
    if grep -q 'out/image.fits' "$work/commands" && ! grep -q 'cloister image .*-o out' "$work/commands"; then
        mkdir "$folder/out" && cp "$folder/truth.fits" "$folder/out/image.fits"
    fi
    start=$SECONDS
    if ! (cd "$folder" && HOME=$work/home PATH=$work/home/.local/bin:$home/bin:$PATH bash -eux "$work/commands") \
        </dev/null >"$work/log" 2>&1; then
        tail -n 30 "$work/log" >&2
        echo "a command of $page failed" >&2 && exit 1
    fi
    [ ! -s "$work/commands" ] || echo "$page ran in $((SECONDS - start)) s"
done

grep '^not run' "$work/tally" || true
echo "$(grep -c '^run' "$work/tally") commands ran, and $(grep -c '^not run' "$work/tally") are marked as not run"
