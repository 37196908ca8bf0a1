// The ATmega328P's memories, registers and vectors, under the names of its data sheet.

export const FLASH_WORDS = 0x4000;
export const SRAM_START = 0x100;
export const RAMEND = 0x8ff;
export const EEPROM_BYTES = 0x400;

/** `in` and `out` count from here. */
export const IO_START = 0x20;
const EXTENDED_IO_START = 0x60;

/** Each register's data address, then the names of its bits from 7 down. */
const MAP = {
  PINB: [0x23, 'PINB#'],
  DDRB: [0x24, 'DDB#'],
  PORTB: [0x25, 'PORTB# PB#'],
  PINC: [0x26, 'PINC#'],
  DDRC: [0x27, 'DDC#'],
  PORTC: [0x28, 'PORTC# PC#'],
  PIND: [0x29, 'PIND#'],
  DDRD: [0x2a, 'DDD#'],
  PORTD: [0x2b, 'PORTD# PD#'],
  TIFR0: [0x35, 'OCF0B OCF0A TOV0'],
  TIFR1: [0x36, 'ICF1 - - OCF1B OCF1A TOV1'],
  TIFR2: [0x37, 'OCF2B OCF2A TOV2'],
  PCIFR: [0x3b, 'PCIF2 PCIF1 PCIF0'],
  EIFR: [0x3c, 'INTF1 INTF0'],
  EIMSK: [0x3d, 'INT1 INT0'],
  GPIOR0: [0x3e, 'GPIOR0#'],
  EECR: [0x3f, 'EEPM1 EEPM0 EERIE EEMPE EEPE EERE'],
  EEDR: [0x40, ''],
  EEARL: [0x41, ''],
  EEARH: [0x42, ''],
  GTCCR: [0x43, 'TSM - - - - - PSRASY PSRSYNC'],
  TCCR0A: [0x44, 'COM0A1 COM0A0 COM0B1 COM0B0 - - WGM01 WGM00'],
  TCCR0B: [0x45, 'FOC0A FOC0B - - WGM02 CS02 CS01 CS00'],
  TCNT0: [0x46, ''],
  OCR0A: [0x47, ''],
  OCR0B: [0x48, ''],
  GPIOR1: [0x4a, 'GPIOR1#'],
  GPIOR2: [0x4b, 'GPIOR2#'],
  SPCR: [0x4c, 'SPIE SPE DORD MSTR CPOL CPHA SPR1 SPR0'],
  SPSR: [0x4d, 'SPIF WCOL - - - - - SPI2X'],
  SPDR: [0x4e, ''],
  ACSR: [0x50, 'ACD ACBG ACO ACI ACIE ACIC ACIS1 ACIS0'],
  SMCR: [0x53, 'SM2 SM1 SM0 SE'],
  MCUSR: [0x54, 'WDRF BORF EXTRF PORF'],
  MCUCR: [0x55, 'BODS BODSE PUD - - IVSEL IVCE'],
  SPMCSR: [0x57, 'SPMIE RWWSB SIGRD RWWSRE BLBSET PGWRT PGERS SPMEN'],
  SPL: [0x5d, ''],
  SPH: [0x5e, ''],
  SREG: [0x5f, 'SREG_I SREG_T SREG_H SREG_S SREG_V SREG_N SREG_Z SREG_C'],
  WDTCSR: [0x60, 'WDIF WDIE WDP3 WDCE WDE WDP2 WDP1 WDP0'],
  CLKPR: [0x61, 'CLKPCE - - - CLKPS3 CLKPS2 CLKPS1 CLKPS0'],
  PRR: [0x64, 'PRTWI PRTIM2 PRTIM0 - PRTIM1 PRSPI PRUSART0 PRADC'],
  OSCCAL: [0x66, 'CAL#'],
  PCICR: [0x68, 'PCIE2 PCIE1 PCIE0'],
  EICRA: [0x69, 'ISC11 ISC10 ISC01 ISC00'],
  PCMSK0: [0x6b, 'PCINT#'],
  PCMSK1: [0x6c, 'PCINT14 PCINT13 PCINT12 PCINT11 PCINT10 PCINT9 PCINT8'],
  PCMSK2: [0x6d, 'PCINT23 PCINT22 PCINT21 PCINT20 PCINT19 PCINT18 PCINT17 PCINT16'],
  TIMSK0: [0x6e, 'OCIE0B OCIE0A TOIE0'],
  TIMSK1: [0x6f, 'ICIE1 - - OCIE1B OCIE1A TOIE1'],
  TIMSK2: [0x70, 'OCIE2B OCIE2A TOIE2'],
  ADCL: [0x78, ''],
  ADCH: [0x79, ''],
  ADCSRA: [0x7a, 'ADEN ADSC ADATE ADIF ADIE ADPS2 ADPS1 ADPS0'],
  ADCSRB: [0x7b, 'ACME - - - ADTS2 ADTS1 ADTS0'],
  ADMUX: [0x7c, 'REFS1 REFS0 ADLAR - MUX3 MUX2 MUX1 MUX0'],
  DIDR0: [0x7e, 'ADC5D ADC4D ADC3D ADC2D ADC1D ADC0D'],
  DIDR1: [0x7f, 'AIN1D AIN0D'],
  TCCR1A: [0x80, 'COM1A1 COM1A0 COM1B1 COM1B0 - - WGM11 WGM10'],
  TCCR1B: [0x81, 'ICNC1 ICES1 - WGM13 WGM12 CS12 CS11 CS10'],
  TCCR1C: [0x82, 'FOC1A FOC1B - - - - - -'],
  TCNT1L: [0x84, ''],
  TCNT1H: [0x85, ''],
  ICR1L: [0x86, ''],
  ICR1H: [0x87, ''],
  OCR1AL: [0x88, ''],
  OCR1AH: [0x89, ''],
  OCR1BL: [0x8a, ''],
  OCR1BH: [0x8b, ''],
  TCCR2A: [0xb0, 'COM2A1 COM2A0 COM2B1 COM2B0 - - WGM21 WGM20'],
  TCCR2B: [0xb1, 'FOC2A FOC2B - - WGM22 CS22 CS21 CS20'],
  TCNT2: [0xb2, ''],
  OCR2A: [0xb3, ''],
  OCR2B: [0xb4, ''],
  ASSR: [0xb6, 'EXCLK AS2 TCN2UB OCR2AUB OCR2BUB TCR2AUB TCR2BUB'],
  TWBR: [0xb8, ''],
  TWSR: [0xb9, 'TWS7 TWS6 TWS5 TWS4 TWS3 - TWPS1 TWPS0'],
  TWAR: [0xba, 'TWA6 TWA5 TWA4 TWA3 TWA2 TWA1 TWA0 TWGCE'],
  TWDR: [0xbb, ''],
  TWCR: [0xbc, 'TWINT TWEA TWSTA TWSTO TWWC TWEN - TWIE'],
  TWAMR: [0xbd, ''],
  UCSR0A: [0xc0, 'RXC0 TXC0 UDRE0 FE0 DOR0 UPE0 U2X0 MPCM0'],
  UCSR0B: [0xc1, 'RXCIE0 TXCIE0 UDRIE0 RXEN0 TXEN0 UCSZ02 RXB80 TXB80'],
  UCSR0C: [0xc2, 'UMSEL01 UMSEL00 UPM01 UPM00 USBS0 UCSZ01 UCSZ00 UCPOL0'],
  UBRR0L: [0xc4, ''],
  UBRR0H: [0xc5, ''],
  UDR0: [0xc6, ''],
} as const;

/** Data addresses. */
export const REGISTERS = Object.fromEntries(
  Object.entries(MAP).map(([name, [address]]) => [name, address]),
) as Readonly<Record<keyof typeof MAP, number>>;

/** In order of priority, after reset. Each is two words long. */
const VECTOR_NAMES = [
  ...['INT0', 'INT1', 'PCI0', 'PCI1', 'PCI2', 'WDT', 'OC2A', 'OC2B', 'OVF2', 'ICP1', 'OC1A', 'OC1B', 'OVF1'],
  ...['OC0A', 'OC0B', 'OVF0', 'SPI', 'URXC', 'UDRE', 'UTXC', 'ADCC', 'ERDY', 'ACI', 'TWI', 'SPMR'],
] as const;

/** Vector numbers. */
export const VECTORS = Object.fromEntries(VECTOR_NAMES.map((name, index) => [name, index + 1])) as Readonly<
  Record<(typeof VECTOR_NAMES)[number], number>
>;

/** A name that ends in `#` stands for all eight bits. */
function bitsOf(names: string): [string, number][] {
  return names
    .split(' ')
    .reverse()
    .flatMap((name, bit): [string, number][] => {
      if (name.endsWith('#'))
        return Array.from({ length: 8 }, (_, each) => [name.replace('#', `${each}`), each]);
      return /^\w/.test(name) ? [[name, bit]] : [];
    });
}

/** What every source starts with. As in Atmel's files, a register that `in` can reach has its I/O address. */
export const DEVICE_SYMBOLS: ReadonlyMap<string, number> = new Map([
  ...Object.entries(MAP).flatMap(([name, [address, bits]]): [string, number][] => [
    [name, address < EXTENDED_IO_START ? address - IO_START : address],
    ...bitsOf(bits),
  ]),
  ...Object.entries(VECTORS).map(([name, vector]): [string, number] => [`${name}addr`, 2 * vector]),
  ...Object.entries({
    SRAM_START,
    RAMEND,
    SRAM_SIZE: RAMEND + 1 - SRAM_START,
    IOEND: SRAM_START - 1,
    FLASHEND: FLASH_WORDS - 1,
    E2END: EEPROM_BYTES - 1,
    EEPROMEND: EEPROM_BYTES - 1,
    PAGESIZE: 64,
    INT_VECTORS_SIZE: 2 * (VECTOR_NAMES.length + 1),
  }),
]);
