return function(cutscene, battler, enemy)
    cutscene:text("* " .. battler.chara.name .. " wipes the [color:yellow]salt[color:reset] away.")
    cutscene:wait(0.3)
    enemy:addMercy(50)
    cutscene:battlerText(enemy, "I can see the sea!")
end
