; Division, powers of two, sine and cosine. They run once a block at most.

POWER_BITS equ  7
TAYLOR_TERMS equ 6

; 2^f / 2 as a straight line for each 128th of an octave: the line's value at f = 0 in
; X, and its slope in Y. It is never more than 0.007 cents out.
        dupf    index,0,(1<<POWER_BITS)-1
low     set     @pow(2.0,@cvf(index)/(1<<POWER_BITS))/2
rise    set     low*(@pow(2.0,1.0/(1<<POWER_BITS))-1)
        pair    POWERS+index,low-rise*index,rise*(1<<POWER_BITS)
        endm

; Half the Taylor terms of cos(PI u / 2) in X and of sin(PI u / 2) in Y, the highest first.
        dupf    index,TAYLOR_TERMS-1,0,-1
term    set     0.5
        dupf    factor,1,index
term    set     -term*(PI/2)*(PI/2)/(2*factor*(2*factor-1))
        endm
        pair    TAYLOR+TAYLOR_TERMS-1-index,term,term*(PI/2)/(2*index+1)
        endm

; a = a / x0, neither negative, and at most 1. Keeps all else.
divide  cmp     x0,a
        jge     _one
        andi    #$fe,ccr
        rep     #24
        div     x0,a
        move    a0,a
        rts
_one    move    #>1.0,a
        rts

; a = x1 * 2^(16 a), up to 2^7.9. Changes b, x0, y, r3 and n3.
exp2    move    #>7.9/16,x0
        cmp     x0,a    #>-1.0,y0
        tgt     x0,a
        cmp     y0,a    #>POWERS,r3
        tlt     y0,a
        asr     #19,a,b                 ; whole octaves
        lsl     #5,a
        lsr     a                       ; and the fraction
        not     b       a1,x0
        lsr     #23-POWER_BITS,a
        move    a1,n3
        move    l:(r3+n3),y
        tfr     y1,a
        macr    x0,y0,a
        move    a,x0
        mpy     x1,x0,a
        normf   b1,a
        rts

; a and y0 = the sine of x0 quarter turns, and b and y1 = the cosine. Changes x1 and r3.
sincos  mpyr    x0,x0,a #>TAYLOR,r3
        move    a,x1
        move    l:(r3)+,ba
        dup     TAYLOR_TERMS-1
        move    a,y0
        move    b,y1
        move    l:(r3)+,ba
        macr    x1,y0,a
        macr    y1,x1,b
        endm
        asl     b       a,y0
        mpy     x0,y0,a b,y1
        asl     a
        rnd     a
        move    a,y0
        rts
