# shellcheck shell=bash
# What the scripts that compare traces share. It is sourced, not run.

# Prints a line for each reset, each byte with its D/C, and each I2C write.
traffic() {
    awk '{ sub(/#.*/, "") }
        $1 == "reset" { print $1 }
        $1 == "cmd" || $1 == "data" || $1 == "i2c" {
            if ($1 == "i2c") printf "i2c"
            for (i = 2; i <= NF; i++)
                for (n = split($i, run, "*") == 2 ? run[2] + 0 : 1; n > 0; n--)
                    if ($1 == "i2c") printf " %s", run[1]; else print $1, run[1]
            if ($1 == "i2c") print ""
        }' "$1"
}
