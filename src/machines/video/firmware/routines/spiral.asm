; Spiral: the level is the angle plus the distance. Each 4 of zoom makes one arm.

        take_preset looks, 4
frame:  jsr mix_palette
        paint_field levels
        next_frame frame
        rts

looks:
;            shape  zoom turns fades ink
        look RIDGE,   4,   2,  0,    DOTS,    0
        look SAW,     8,   2,  1,    GLOW,    0
        look SINE,   12,  -3,  1,    BUBBLES, 0
        look COMET,  16,  -4,  0,    DOTS,    0

levels: field (atan(down / across) / pi + (across < 0) + 0.5) * 32 + 3 * sqrt(across * across + down * down)
