-- luacheck: allow defined top, ignore 131, read globals CreateProjectile
-- An encounter for timing waves, which are picked with --wave.
encountertext = "A post stands here."
enemies = { "post" }
enemypositions = { { 0, 0 } }
nextwaves = { "orbit_2000" }
wavetimer = 600
