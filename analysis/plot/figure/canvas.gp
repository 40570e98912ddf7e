# Opens a waveform's figure. `width` and `height` are the page's, in units of `column` and `line`.

# From pixels, counted from the top left, to gnuplot's fractions of the screen. On a terminal they
# aim at a character's cell.
X(x) = is_text ? (floor(x / column) + 0.25) / (width - 1) : x / real(width)
Y(y) = is_text ? (height - 1 - floor(y / line) + 0.25) / (height - 1) : 1 - y / real(height)

# The later waveform is a thin dark line over the earlier one's broad pale one, so that both show
# where they agree, in grey too. A terminal has - and | for the one, and * for the other.
after_style = 21
before_style = 22
guide_style = 23
bracket_style = 24
navy = "#0B4F7C"
tint = "#D6E8F4"
sand = "#F2BC57"
if (is_text) {
    set style line after_style linetype -1
    set style line before_style linetype 1
} else {
    set style line after_style linecolor rgb navy linewidth 1.4
    set style line before_style linecolor rgb sand linewidth 4.5
    set style line guide_style linecolor rgb "#B4BCC6" linewidth 0.8
    set style line bracket_style linecolor rgb muted linewidth 1
}
# `unset xtics` forgets their style, so panels that bring them back say this again.
plain_tics = "set tics nomirror out scale (is_text ? 0 : 0.6) font ',11' textcolor rgb ink format '%.12g'"
@plain_tics
set key font ",11"
unset key
set multiplot
