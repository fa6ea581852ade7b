return {
    orientation = "orthogonal", width = 32, height = 24, tilewidth = 40, tileheight = 40, properties = {},
    tilesets = {
        {
            name = "turf", firstgid = 1, tilewidth = 4, tileheight = 4, spacing = 0, margin = 0, columns = 2,
            tilecount = 4, image = "../../../assets/sprites/bullets/square.png", imagewidth = 8, imageheight = 8,
            objectalignment = "unspecified", properties = {}, tiles = {},
        },
    },
    layers = {
        {
            type = "tilelayer", id = 1, name = "ground", visible = true, opacity = 1, offsetx = 0, offsety = 0,
            parallaxx = 1, parallaxy = 1, properties = {},
            x = 0, y = 0, width = 4, height = 3, encoding = "lua", data = { 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 },
        },
        {
            type = "objectgroup", id = 2, name = "markers", visible = true, opacity = 1, offsetx = 0, offsety = 0,
            parallaxx = 1, parallaxy = 1, properties = {},
            objects = {
                {
                    id = 1, name = "spawn", type = "", shape = "point", x = 600, y = 500, width = 0, height = 0,
                    properties = {},
                },
                {
                    id = 2, name = "gate", type = "", shape = "point", x = 700, y = 400, width = 0, height = 0,
                    properties = {},
                },
            },
        },
        {
            type = "objectgroup", id = 3, name = "collision", visible = true, opacity = 1, offsetx = 0, offsety = 0,
            parallaxx = 1, parallaxy = 1, properties = {},
            objects = {
                {
                    id = 3, name = "fence", type = "", shape = "rectangle", x = 900, y = 0, width = 40, height = 900,
                    properties = {},
                },
            },
        },
        {
            type = "objectgroup", id = 4, name = "beds", visible = true, opacity = 1, offsetx = 0, offsety = 0,
            parallaxx = 1, parallaxy = 1, properties = {},
            objects = {
                {
                    id = 4, name = "roses", type = "", shape = "rectangle", x = 40, y = 80, width = 120, height = 60,
                    properties = {},
                },
            },
        },
        {
            type = "objectgroup", id = 5, name = "objects", visible = true, opacity = 1, offsetx = 0, offsety = 0,
            parallaxx = 1, parallaxy = 1, properties = {},
            objects = {
            },
        },
    },
}
