/* Before the chip is woken or sent to sleep: marks everything stale if it may have missed something. */
void drv_mark_missed({{ type }} *display, uint8_t wakes)
{
    const uint8_t standby = display->standby;
{% if ram %}
    /* Nor must a write that failed be left half done for the length of a standby. */
    const uint8_t is_half_written = (display->flags & (PICTURE_DIRTY | RAM_STALE)) == (PICTURE_DIRTY | RAM_STALE);

    if (standby == STANDBY_UNKNOWN || (wakes ? standby == STANDBY_BEHIND : standby == STANDBY_AWAKE && is_half_written)) {
        drv_forget_ram(display);
{% else %}

    if (standby == STANDBY_UNKNOWN || (wakes && standby == STANDBY_BEHIND)) {
{% endif %}
        RAISE(display, {{ all_settings_stale }});
    }
}

/* Whether a write must wait until the chip wakes. */
uint8_t drv_holds_back({{ type }} *display)
{
    if (display->standby < STANDBY_ASLEEP) return 0;
    display->standby = STANDBY_BEHIND;
    return 1;
}
