# The look of every figure. It runs before each script.
set encoding utf8

# Okabe and Ito's colours, which colour-blind eyes tell apart. Neighbours also differ in
# lightness, dashes and points, so that a figure survives a grey printer.
blue = "#0072B2"
vermilion = "#D55E00"
green = "#009E73"
purple = "#CC79A7"
orange = "#E69F00"
sky = "#56B4E9"
ink = "#1F2328"     # text and axes
muted = "#667080"   # remarks
faint = "#D5DAE0"   # grids
wash = "#F1F3F5"    # shaded regions

# `linestyle 1` to `6`: one for each series, in this order.
set style line 1 linecolor rgb blue linewidth 1.8 dashtype solid pointtype 7 pointsize 0.6
set style line 2 linecolor rgb vermilion linewidth 1.8 dashtype (6,3) pointtype 5 pointsize 0.6
set style line 3 linecolor rgb green linewidth 1.8 dashtype (1.5,2.5) pointtype 9 pointsize 0.75
set style line 4 linecolor rgb ink linewidth 1.4 dashtype (8,3,1.5,3) pointtype 13 pointsize 0.75
set style line 5 linecolor rgb purple linewidth 1.8 dashtype (12,4) pointtype 11 pointsize 0.75
set style line 6 linecolor rgb orange linewidth 1.8 dashtype (3,3) pointtype 6 pointsize 0.6
# `linestyle limit_style` draws a limit or a target; `grid_style`, a guide.
limit_style = 10
grid_style = 11
set style line limit_style linecolor rgb muted linewidth 1.2 dashtype (4,3)
set style line grid_style linecolor rgb faint linewidth 0.8 dashtype solid

set border 3 back linecolor rgb muted linewidth 1
set tics nomirror out scale 0.6 textcolor rgb ink
set key textcolor rgb ink samplen 3 Left reverse
set title textcolor rgb ink
set xlabel textcolor rgb ink
set ylabel textcolor rgb ink
if (is_text) {
    set tics scale 0
    do for [i = 1:6] { set style line i linetype i }
} else {
    set grid back linestyle grid_style
}
