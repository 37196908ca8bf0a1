; Macros for the routines of a sound computer.

; The next byte of white noise, in A and Y. X must count the samples. 10 cycles.
.macro noise
        lda NOISE,y             ; 4
        eor NOISE,x             ; 4
        tay                     ; 2
.endmacro

; Moves a phase of some bytes on by a step, and leaves its top byte in A. 9 cycles a byte, or 10
; with the step on the port. There is no CLC: a stray carry in the lowest byte cannot be heard.
.macro advance phase, step, bytes
    .repeat bytes, place
        lda phase + place       ; 3
        adc step + place        ; 3
        sta phase + place       ; 3
    .endrepeat
.endmacro

; A page that falls from start towards finish, by 63% every so many entries.
.macro envelope start, finish, entries
        .assert <* == 0, "an envelope must start a page: put .align 256 before it"
    .repeat 256, moment
        .byte round(finish + (start - finish) * exp(-moment / float(entries)))
    .endrepeat
.endmacro

; A note is in tune only if every sample takes the same time. So the work of the envelopes is cut
; into chores without branches, one after each sample, each padded to the cycles that are spare.
; X is the note's age throughout. Call choose_bank first.

; X grows by pace / 256.
.macro grow_older pace, spare
        lda age                 ; 3
        adc pace                ; 3
        sta age                 ; 3
        txa                     ; 2
        adc #0                  ; 2
        tax                     ; 2
        pad spare - 15
.endmacro

; Also keeps X from wrapping.
.macro follow_volume curve, spare
        lda HOLD,x              ; 4
        tax                     ; 2
        lda curve,x             ; 4
        sta VOLUME              ; 4
        pad spare - 14
.endmacro

; Points `wave` at a page of the bank.
.macro follow_brightness curve, spare
        ldy curve,x             ; 4
        lda (shade),y           ; 5
        ora bank                ; 3
        sta wave + 1            ; 3
        pad spare - 15
.endmacro

.macro repeat_while_held target, spare
        pad spare - 9
        bit GATE                ; 4
        bpl released            ; 2
        jmp target              ; 3
released:
.endmacro
