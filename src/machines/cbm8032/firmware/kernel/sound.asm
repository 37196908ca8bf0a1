; The kernel of a sound computer. It lives in ROM, and the routines live in RAM.

        .include "macros.asm"

        * = END_OF_WAVES
        .include "digits.asm"
        .assert * <= NOTE, "the tables run into the port"

        * = KERNEL
        .include "nmi.asm"
        .include "panel.asm"
        .include "idle.asm"

; Readies the sound card and shows the note. It takes the same time for every note, so the
; sequencer can call that much early. Meanwhile the note before glides to rest.
begin_note:
        sta REST
        lda LEVEL
        sta GAIN
        lda PLACE
        sta PAN
        lda #NOMINAL
        sta VOLUME
        lda #0
        jsr switch_filter
        bit FLAGS
        bmi @hurried
        lda #FILLED
        jsr draw_number
        jsr draw_panel
@hurried:
        rts

; For routines: turns the low-pass off (A = 0) or on (1), and shows it. The pattern has the last word.
set_filter:
        jsr switch_filter
        bit FLAGS
        bmi @hurried
        jsr draw_filter
@hurried:
        rts

switch_filter:
        bit LOWPASS
        bmi @set
        lda LOWPASS
@set:   sta FILTER
        sta filtering
        rts

; For routines: picks the bank of waves in A, darkened by X steps for a note of pitch Y.
; High notes are darkened further, because their harmonics would alias.
choose_bank:
        sta bank
        sta wave + 1
        stx shade
        lda #<DIMMER
        sec
        sbc shade
        sbc TOO_BRIGHT,y
        sta shade
        lda #>DIMMER
        sta shade + 1
        lda #0
        sta wave
        sta age
        tax
        rts

        variable bank, 1
        variable wave, 2
        variable shade, 2
        variable age, 1

; Power-on, and the watchdog.
reset:  ldx #$ff
        txs
        cld
        stx unframed

end_note:
        sta REST
        lda #OUTLINED
        jsr draw_number
        jsr draw_filter
        jmp idle

blank_out:
        sta REST
        sta unframed
        jsr clear_screen
@sleep: sta WAIT
        jmp @sleep

        .assert next_variable <= SCRATCH, "the kernel's variables run into the routines'"

        * = $fffa
        .word nmi, reset, break
