-- Limelight gives Wren a close-up. Skipping it is safe, because the end of a cutscene undoes its zoom and its lock.
function onTalk(room)
    disableMovement()
    say("LIMELIGHT_OFFER")
    if choice("Find the light", "Stay in the dark") == 1 then
        playSound("beam")
        coroutine.yield(room:ZoomTo(player.Position - vector2(0, 20), 2, 0.6))
        wait(0.4)
        say("LIMELIGHT_CLOSE_UP")
        coroutine.yield(room:ZoomBack(0.4))
    else
        say("LIMELIGHT_REFUSED")
    end
end
