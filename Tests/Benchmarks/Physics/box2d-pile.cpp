// Gives the benchmark's scene to Debian's Box2D, behind four C functions. Box2DPile.cs compiles it when the suite runs.
#include <box2d/box2d.h>
#include <vector>

struct Piece { float x, y, angle, width, height; int isBall, isStatic; };

struct Pile
{
    b2World world{b2Vec2(0, 10)};
    std::vector<b2Body*> bodies;
};

extern "C" Pile* pile_new(const Piece* pieces, int count)
{
    auto pile = new Pile;
    pile->world.SetAllowSleeping(false);
    for (auto piece = pieces; piece < pieces + count; piece++)
    {
        b2BodyDef body;
        body.type = piece->isStatic ? b2_staticBody : b2_dynamicBody;
        body.position.Set(piece->x, piece->y);
        body.angle = piece->angle;

        // Box2D wraps a polygon in a skin, so the box is made that much smaller.
        b2PolygonShape box;
        box.SetAsBox(piece->width / 2 - b2_polygonRadius, piece->height / 2 - b2_polygonRadius);
        b2CircleShape ball;
        ball.m_radius = piece->width / 2;

        b2FixtureDef fixture;
        fixture.shape = piece->isBall ? static_cast<b2Shape*>(&ball) : &box;
        fixture.density = 1;
        fixture.friction = 0.6f;
        pile->bodies.push_back(pile->world.CreateBody(&body));
        pile->bodies.back()->CreateFixture(&fixture);
    }

    return pile;
}

// These are the iterations that Box2D's manual suggests.
extern "C" void pile_step(Pile* pile) { pile->world.Step(1.0f / 60, 8, 3); }

extern "C" void pile_read(Pile* pile, Piece* piece)
{
    for (auto body : pile->bodies)
    {
        piece->x = body->GetPosition().x;
        piece->y = body->GetPosition().y;
        piece->angle = body->GetAngle();
        piece++;
    }
}

extern "C" void pile_delete(Pile* pile) { delete pile; }
