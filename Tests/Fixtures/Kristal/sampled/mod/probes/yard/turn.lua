return {
    { "Encounter:isAutoHealingEnabled", function(say) say(Game.party[2]:getHealth()) end },
}
