; From the buses to the serial port: 37

; Half of Lane's brick wall, a fourth-order Butterworth low-pass at 12 kHz. At a
; quarter of the sample rate one of its five terms is 0. It is the same for every
; voice, so one wall serves them all.
wall    macro   space,state,damping
        move    #>VCO_BUS,r0
        move    #>0.5/(1+damping),y0
        move    #>(1-damping)/(1+damping),y1
        move    l:state,a
        move    l:state+1,b
        move    space:(r0),x0
        do      #BLOCK,_done
        mac     x0,y0,a
        tfr     b,a     a,x1
        mac     x0,y0,a x1,space:(r0)+
        mac     x0,y0,a
        mpy     x0,y0,b space:(r0),x0
        mac     -y1,x1,b
_done   move    a,l:state
        move    b,l:state+1
        endm

; What delayed voices left in a bus's second block moves up.
advance macro   bus
        move    #>bus,r0
        clr     a       #>bus+BLOCK,r1
        do      #BLOCK,_done
        move    l:(r1),x
        move    a10,l:(r1)+
        move    x,l:(r0)+
_done
        endm

deliver wall    x,WALL_STATE,@sin(PI/8)
        wall    x,WALL_STATE+2,@sin(3*PI/8)
        wall    y,WALL_STATE+4,@sin(PI/8)
        wall    y,WALL_STATE+6,@sin(3*PI/8)

        move    #>PLAIN_BUS,r0
        move    #>VCO_BUS,r1
        move    x:DRAFT,r2
        do      #BLOCK,_delivered
        move    l:(r0)+,ab
        move    l:(r1)+,x
        add     x1,a
        add     x0,b    a,x:(r2)+
        move    b,x:(r2)+
_delivered
        advance PLAIN_BUS
        advance VCO_BUS
        rts
