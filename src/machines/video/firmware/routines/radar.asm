; Radar: the level is the angle. Each 4 of zoom makes one beam.

        take_preset looks, 4
frame:  jsr mix_palette
        paint_field levels
        next_frame frame
        rts

looks:
;            shape  zoom turns fades ink
        look COMET,   4,   1,  0,    GLOW,    0
        look COMET,  -8,   2,  0,    DOTS,    0
        look RIDGE,  24,   2,  1,    GLOW,    0
        look RIDGE,  32,  -3,  1,    DOTS,    0

levels: field (atan(down / across) / pi + (across < 0) + 0.5) * 32
