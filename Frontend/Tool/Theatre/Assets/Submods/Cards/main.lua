-- A submod changes the game without touching it. This one waits for the party to enter each of three maps.
card_settings = {
    { key = "sweets", label = "Sweets enclosed", default = true, tooltip = "Each card comes with a toffee." },
}

local function leave(map, words)
    Submods.register(map, function()
        local found = "card in " .. map
        if Story.getFlag(found) ~= 0 then return end
        Story.setFlag(found, 1)
        Story.say('* A card for Wren.[wait:6]\n* "' .. words .. '"')
        if Submods.setting("First Night Cards", "sweets") and Story.give("Toffee") then
            Story.say("* A [color:yellow]Toffee[color] is stuck to it.")
        end
    end)
end

leave("foyer", "Break a leg. Ideally hers. Love, Dot.")
leave("wardrobe", "You are word perfect. I have checked. Pim.")
leave("flies", "Good luck. Mind the edge. Bram (Bram).")
