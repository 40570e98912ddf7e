#!/usr/bin/env bats
# lutc store, and store: references.
# shellcheck disable=SC2154 # bats sets $stderr
load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cp "$FIXTURES/shelf.xml" .
}

# with_push N: the source with another length of its push.
with_push() {
    sed "s/value=\"15\"/value=\"$1\"/" "$FIXTURES/shelf.xml"
}

@test "a revision comes back byte for byte, and an unchanged file adds nothing" {
    sed 's/$/\r/; s/UTF-8/UTF-16/' "$FIXTURES/shelf.xml" | iconv -t UTF-16 >shelf.xml
    [ "$(lutc store add shelf.xml -m first)" = shelf@1 ]
    run -0 --separate-stderr lutc store add shelf.xml -m again
    [ "$output" = shelf@1 ]
    contains "$stderr" "unchanged"
    [ "$(with_push 20 | lutc store add - -m second)" = shelf@2 ]
    [ "$(lutc store add shelf.xml -m revert)" = shelf@3 ]
    lutc store get shelf@1 -o out.xml
    cmp out.xml shelf.xml
    lutc store get store:shelf@2 | cmp - <(with_push 20)
    run -2 lutc store get shelf@1 -o lutc.db
    [ "$(echo lutc.db*)" = lutc.db ]
}

@test "log says in a line what each revision changed" {
    lutc store add shelf.xml -m first --author op1
    with_push 20 | lutc store add - -m slower
    { with_push 20 && echo '<!-- a remark -->'; } | lutc store add - -m remark
    run -0 lutc store log shelf
    [ "${#lines[@]}" = 3 ]
    contains "${lines[0]}" "same images"
    contains "${lines[1]}" "2000 ms"
    contains "${lines[2]}" "op1"
    lutc store log shelf@1 --json >one.json
    [ "$(jq -r '.revisions[0].source_sha256' one.json)  -" = "$(sha256sum <shelf.xml)" ]
    [ "$(jq -r '.revisions[0].images[3].sha256' one.json)  -" = \
        "$(lutc build shelf.xml --mode quick --format bin -o - | sha256sum)" ]
}

@test "errors are refused, warnings are kept, and waivers still hold" {
    sed 's/vsh1="15"/vsh1="99"/' shelf.xml >bad.xml
    run -1 lutc store add bad.xml -m bad
    run -2 lutc store add shelf.xml
    [ ! -e lutc.db ]
    sed 's/name="write" frames="push"/name="write" frames="60"/' shelf.xml >lopsided.xml
    lutc store add lopsided.xml -m lopsided
    lutc store log shelf@1 --json | jq -e 'any(.revisions[0].findings[]; .rule == "dc-balance")'
    run -1 lutc check --strict store:shelf@1
    sed 's|<voltages|<waive rule="dc-balance" reason="on trial"/>&|' lopsided.xml |
        lutc store add - -m waived
    run -0 lutc check --strict store:shelf@2
    contains "$output" "on trial"
}

@test "a revision keeps the profile that it used" {
    cp "$ROOT/waveforms/panels/GDEY0213B74H.xml" mine.xml
    sed -i 's/panel="GDEY0213B74H"/panel="mine.xml"/' shelf.xml
    lutc store add shelf.xml -m first
    sed -i 's/max="50"/max="40"/' mine.xml
    [ "$(lutc store add shelf.xml -m narrower)" = shelf@2 ]
    rm mine.xml
    lutc check store:shelf@1
    lutc store get shelf@1 --profile | cmp - "$ROOT/waveforms/panels/GDEY0213B74H.xml"
    contains "$(lutc store log)" "profile changed"
}

@test "tags name revisions in every command, and move only when told to" {
    lutc store add shelf.xml -m first
    with_push 20 | lutc store add - -m second
    lutc store tag shelf@1 released
    lutc diff shelf.xml store:shelf@released
    run -1 lutc store tag shelf@2 released
    run -2 lutc store tag shelf@2 7
    lutc store tag shelf@2 released --move
    run -1 lutc diff shelf.xml store:shelf@released
    [ "$(lutc store log --json | jq -c '[.revisions[].tags]')" = '[["released"],[]]' ]
    run -2 lutc show store:shelf@3
    contains "$output" "newest revision is 2"
    run -2 lutc show store:shelv@1
    contains "$output" "did you mean 'shelf'"
}

@test "find names the revision of a source, a table, a listing or a dump" {
    lutc store add shelf.xml -m first
    with_push 20 | lutc store add - -m second
    contains "$(lutc store find shelf.xml)" "shelf@1  the same source"
    lutc build shelf.xml --mode full --temp 20 --format bin -o table.bin
    [ "$(lutc store find table.bin --json | jq -c '[.matches[] | .revision]')" = "[1]" ]
    lutc build store:shelf@2 --format otp -o dump.otp
    [ "$(lutc store find dump.otp --json | jq -c '[.matches[] | .revision, .match]')" = '[2,"images"]' ]
    sed 's/-1.2/-1.5/' shelf.xml | lutc build - --mode full --temp 20 --format regs -o other.regs
    contains "$(lutc store find other.regs)" "shelf@1  the same tables, but not register 0x2C"
    with_push 22 >new.xml
    run -1 lutc store find new.xml
    contains "$output" "only some of the tables"
    run -1 lutc store find new.xml --mode full --temp 20
}

@test "bytes are added with a decompiled source" {
    lutc build shelf.xml --mode full --temp 20 --format ws -o vendor.bin
    name=$(lutc store add vendor.bin --controller ssd1680 -m imported)
    lutc store get "$name" -o vendor.xml
    lutc build vendor.xml --format ws -o - | cmp - vendor.bin
    lutc build "store:$name" --format ws -o - | cmp - vendor.bin
}

@test "eight writers at once all land, in a store that none has made" {
    for i in 1 2 3 4 5 6 7 8; do
        with_push $((20 + 2 * i)) >"$i.xml"
        lutc store add "$i.xml" -m "writer $i" >"$i.out" &
        writers+=($!)
    done
    for writer in "${writers[@]}"; do wait "$writer"; done
    for i in 1 2 3 4 5 6 7 8; do lutc store get "$(cat "$i.out")" | cmp - "$i.xml"; done
    contains "$(lutc store verify)" "8 revisions"
}

@test "commands that only read never make a store" {
    for command in "store log" "store verify" "store get a@1" "store tag a@1 b" \
        "store find shelf.xml" "show store:a@1" "batch report a" "batch run a --device sim:a"; do
        # shellcheck disable=SC2086 # several words
        run -2 lutc $command
        contains "$output" "there is no store here"
    done
    [ "$(echo ./*)" = ./shelf.xml ]
}

@test "a foreign or newer database is refused untouched" {
    sqlite3 foreign.db 'PRAGMA journal_mode = WAL; CREATE TABLE t (x)'
    echo "not a database" >text.db
    lutc store add shelf.xml -m first --db newer.db
    sqlite3 newer.db 'PRAGMA user_version = 99'
    sha256sum ./*.db >before
    for db in foreign text newer; do
        run -2 lutc store add shelf.xml -m first --db $db.db
        run -2 lutc store log --db $db.db
    done
    contains "$output" "newer lutc"
    sha256sum ./*.db* | cmp - before
}

@test "revisions cannot be changed, and verify finds it if they are" {
    lutc store add shelf.xml -m first
    run ! sqlite3 lutc.db "UPDATE revisions SET message = 'other'"
    run ! sqlite3 lutc.db "DELETE FROM images"
    offset=$(grep -abo 'vsh1="15"' lutc.db | head -n 1 | cut -d: -f1)
    printf x | dd of=lutc.db bs=1 seek="$offset" conv=notrunc
    run -1 lutc store verify
    contains "$output" "shelf@1 has a changed source"
    run -1 lutc store get shelf@1 -o out.xml
    [ ! -e out.xml ]
}

@test "messages and file names stay text" {
    message=$'\'); DROP TABLE revisions; --\n\033[31m<b>'
    export LUTC_DB='file:a b?mode=memory#%41'
    lutc store add shelf.xml -m "$message"
    [ -s "$LUTC_DB" ]
    [ "$(lutc store log --json | jq -r '.revisions[0].message')" = "$message" ]
    run -0 lutc store log
    [ "${#lines[@]}" = 1 ]
    lacks "$output" $'\033'
}

@test "reading a read-only store leaves nothing that shuts writers out" {
    unshare -U true || skip "this system lets no user give up privileges"
    lutc store add shelf.xml -m first
    chmod a-w lutc.db
    contains "$(unshare -U lutc store log)" shelf@1
    run -2 unshare -U lutc store tag shelf@1 released
    contains "$output" "make the file writable"
    [ "$(echo lutc.db*)" = lutc.db ]
}

@test "a store of the first release opens" {
    gunzip <"$FIXTURES/store-1.db.gz" >lutc.db
    lutc store verify
    lutc diff shelf.xml store:shelf@released
    lutc batch run lot --device sim:tray --count 1 --yes --confirm-date "$(date +%F)"
    [ "$(lutc batch report lot --json | jq -c '[.units[].id]')" = '["LOT0000001","LOT0000002"]' ]
}
