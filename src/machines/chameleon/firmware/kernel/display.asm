; The 2x16 display: the voices in use, and the cycles that a frame of the last block took.

DISPLAY_BLOCKS equ 16                   ; between updates

        org     y:DISPLAY
        dc      'V','O','I','C','E','S',' ',' ',' ',' ','0','/',' ',' ','3','2'
        dc      'C','Y','C','L','E','S',' ',' ',' ',' ','0','/','2','0','8','3'
        assert  VOICES==32
        org     p:

show_status
        move    x:SOUNDING,a
        move    #>DISPLAY+10,r4
        jsr     show_number
        move    x:BLOCK_TICKS,a
        asr     #5,a,a                  ; two cycles a tick, and 64 frames
        move    #>DISPLAY+DISPLAY_COLUMNS+10,r4

; Four digits of a1, from y:(r4) leftwards, with blanks for leading zeros.
show_number
        move    a1,x0
        move    #>'0',y1
        do      #4,_shown
        mpy     #0.1000001,x0,b         ; a whole number of tens in b1
        move    b1,b
        tfr     x0,a    b1,x0
        sub     b,a
        asl     #3,b,b
        sub     b,a
        sub     x0,a                    ; less ten times that
        add     y1,a    #>' ',x1
        move    a1,y:(r4)-
        tst     b       y1,a
        teq     x1,a
        move    a,y1
_shown  rts
