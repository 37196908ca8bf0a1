; The chip's peripherals, all in X memory.

IPRP    equ     $fffffe                 ; interrupt priorities

HCR     equ     $ffffc2                 ; host port: control
HCIE    equ     2                       ;   take host commands
HSR     equ     $ffffc3                 ; status
HRDF    equ     0                       ;   a word has arrived
HCP     equ     2                       ;   a command is waiting
HRX     equ     $ffffc6
HTX     equ     $ffffc7

CRA0    equ     $ffffb5                 ; serial port: format
CRB0    equ     $ffffb6                 ; control
TE0     equ     16                      ;   transmit
TIE     equ     18                      ;   interrupt for each word
TX00    equ     $ffffbc

TCSR0   equ     $ffff8f                 ; timer, which counts every second cycle: control
TE      equ     0                       ;   count, from 0
TCIE    equ     2                       ;   interrupt at TCPR0
TCPR0   equ     $ffff8d
TCR0    equ     $ffff8c                 ; the count
