{# Starts a frame for the addresses from `address` up to `end`, with the statements of `header`. #}
{% if not whole_bytes %}
    OPEN_FRAME();
{% endif %}
{% if ram.page %}
    /* The chip may or may not keep a page other than 0, and crossing into one may select it. */
    if ((display->flags & PAGE_STALE) || address >= {{ ram.page.size }}) {
        const drv_word_t page = {{ ram.page.bits }};

{% for line in ram.page.statements %}
        {{ line }}
{% endfor %}
    }
    if (end >= {{ ram.page.size }}) RAISE(display, PAGE_STALE);
    else LOWER(display, PAGE_STALE);
{% endif %}
{% for line in header %}
    {{ line }}
{% endfor %}
