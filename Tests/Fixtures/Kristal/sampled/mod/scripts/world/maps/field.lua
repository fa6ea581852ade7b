return {
    orientation = "orthogonal", width = 32, height = 24, tilewidth = 40, tileheight = 40,
    properties = {}, tilesets = {},
    layers = {
        {
            type = "objectgroup", id = 1, name = "markers", visible = true, opacity = 1, offsetx = 0, offsety = 0,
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
            type = "objectgroup", id = 2, name = "objects", visible = true, opacity = 1, offsetx = 0, offsety = 0,
            parallaxx = 1, parallaxy = 1, properties = {},
            objects = {
            },
        },
    },
}
