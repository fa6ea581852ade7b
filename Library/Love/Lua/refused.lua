-- The rest of LÖVE 11's API. Each is an error that names it.
local core = ...

local FUNCTIONS = {
    audio = "newQueueableSource",
    filesystem = "init setFused setSource",
    font = "newGlyphData",
    graphics = "drawInstanced drawLayer newArrayImage newCubeImage newVideo newVolumeImage",
    image = "newCompressedData newCubeFaces",
    physics = [[getDistance getMeter newBody newChainShape newCircleShape newDistanceJoint newEdgeShape newFixture
        newFrictionJoint newGearJoint newMotorJoint newMouseJoint newPolygonShape newPrismaticJoint newPulleyJoint
        newRectangleShape newRevoluteJoint newRopeJoint newWeldJoint newWheelJoint newWorld setMeter]],
    touch = "getPosition getPressure",
    video = "newVideoStream",
}

local METHODS = {
    Decoder = "decode seek",
    Mesh = "attachAttribute detachAttribute",
    Quad = "setLayer",
    Rasterizer = "getAdvance getGlyphCount getGlyphData getLineHeight hasGlyphs",
    Image = "setDepthSampleMode",
    Canvas = "setDepthSampleMode",
    Source = "queue",
    SpriteBatch = "addLayer attachAttribute setLayer",
}

local function addRefusals(target, prefix, names)
    for name in names:gmatch("%a+") do
        target[name] = function()
            core.refuse(prefix .. name)
        end
    end
end

for module, names in pairs(FUNCTIONS) do
    love[module] = love[module] or {}
    addRefusals(love[module], "love." .. module .. ".", names)
end

for class, names in pairs(METHODS) do
    addRefusals(core.types[class], class .. ":", names)
end
