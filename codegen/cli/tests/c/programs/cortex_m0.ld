ENTRY(reset)
SECTIONS {
    .text 0 : { KEEP(*(.vectors)) *(.text*) *(.rodata*) }
    .bss 0x20000000 : { bss_start = .; *(.bss*) *(COMMON) bss_end = .; }
}
