; The note latch. No port of this chip has eight pins to spare, so a byte lies on pins 0 to 5 of port C and
; 6 and 7 of port D. Two more pins of port D say what it is, and the strobe raises INT0. The latch holds the
; byte until the firmware toggles TAKEN, so none is ever lost, however busy the voices are.

on_strobe:
        in      latched, PINC
        in      wires, PIND     ; the strobe is high, which tells the main loop that there is a byte
        out     SMCR, zero      ; if the main loop has just looked, this keeps it from falling asleep
        reti

ask_for_byte:
        clr     wires
        ldi     a, 1 << SE
        out     SMCR, a
        ldi     a, 1 << TAKEN
        out     PINB, a
        ret

take_byte:
        mov     b, wires
        mov     which, wires
        andi    which, 0xc0
        or      which, latched
        rcall   ask_for_byte
        andi    b, 3 << SELECT
        brne    not_data

        lds     ZL, filled
        ldi     ZH, high(inbox)
        st      Z+, which
        sts     filled, ZL
        ret

not_data:
        cpi     b, IS_START << SELECT
        brne    not_start
        rjmp    start_batch
not_start:
        cpi     b, IS_END << SELECT
        brne    command
        rjmp    end_note

command:
        point   Z, commands
        add     ZL, which
        adc     ZH, zero
        ijmp
commands:
        rjmp    take_note
        rjmp    take_tune
        rjmp    take_tempo
        rjmp    play_tune
        rjmp    stop_tune
        rjmp    hush

take_note:
        point   Z, inbox
        rcall   claim
empty_inbox:
        sts     filled, zero
        ret
