; What every computer of the rack does when the sequencer calls.
;
; The handler never returns to the routine that it interrupts: it empties the stack and starts the
; next one. So no routine has to watch for new notes, and one that has lost its way is cut off too.
;
; The kernel that includes this file supplies begin_note, end_note and blank_out.

        .set next_variable = 0
        variable note, 1
        variable entry, 2

nmi:    pha
        lda NOTE
        cmp #NO_NOTE
        bne @take
        pla
        rti

@take:  ldx #$ff
        txs
        cld
        cmp #ALL_OFF
        beq @done
        cmp #CLEAR_SCREEN
        beq @clear

        sta note
        lsr                     ; the top five bits pick the routine
        lsr
        lsr
        tay
        lda ENTRIES_LOW,y
        sta entry
        lda ENTRIES_HIGH,y
        sta entry + 1
        jsr begin_note

        lda note                ; the low three pick its variant
        and #VARIANTS - 1
        tax
        lda PITCH
        ldy #0
        clc
        jsr enter_routine
        cld
@done:  jmp end_note
@clear: jmp blank_out

enter_routine:
        jmp (entry)

; Nothing on the board raises IRQ, so this is a BRK: a routine has run into empty memory.
break:  sta PANIC

; Fills the screen with the code in A, in 11 ms.
fill_screen:
        ldx #250
@next:
    .repeat 8, strip
        sta SCREEN + strip * 250 - 1,x
    .endrepeat
        dex
        bne @next
        rts

clear_screen:
        lda #BLANK
        jmp fill_screen

; The routine table. The linker fills it in, for the built-in routines and a set's own alike.
        .align 256
NAMES:          .fill 32 * NAME_LENGTH, BLANK
ENTRIES_LOW:    .fill 32, <end_note
ENTRIES_HIGH:   .fill 32, >end_note

; One period of a sine, from 1 to 255.
        .align 256
SINE:
    .repeat 256, i
        .byte 128 + round(127 * sin(2 * pi * i / 256))
    .endrepeat

; Every byte once, shuffled: an odd multiplier and a fold of the high bits each lose nothing.
NOISE:
    .repeat 256, i
        .set mixed = (i * 167 + 29) & 255
        .set mixed = ((mixed ^ mixed >> 4) * 77 + 101) & 255
        .set mixed = ((mixed ^ mixed >> 3) * 213 + 7) & 255
        .byte mixed ^ mixed >> 5
    .endrepeat
