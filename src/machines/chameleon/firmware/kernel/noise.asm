; White noise of +-1, from the digimoog report's xorshift (Marsaglia): left 8,
; right 1 and left 11 visit every 24-bit word but 0. All voices draw on one
; generator, so no two notes are alike. 8

white_noise
        move    x:SEED,x0
        tfr     x0,a    #>WAVE,r0
        do      #BLOCK,_made
        lsl     #8,a
        eor     x0,a    x0,x:(r0)+
        lsr     a       a1,x0
        eor     x0,a
        move    a1,x0
        lsl     #11,a
        eor     x0,a
        move    a1,x0
_made   move    x0,x:SEED
        rts
