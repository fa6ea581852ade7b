-- The Critic has been taking notes on the whole night. These flags are set by the C# scenes.
function onTalk()
    if getFlag("smashed") then
        say("CRITIC_VASE")
    elseif getFlag("spared usher") and getFlag("spared limelight") then
        say("CRITIC_KIND")
    else
        say("CRITIC_ROUGH")
    end
end
