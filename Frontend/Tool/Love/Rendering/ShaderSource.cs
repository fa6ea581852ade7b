using System.Text.RegularExpressions;

namespace Reprise.Frontend.Love.Rendering;

/// <summary>
/// Makes whole GLSL 3.30 of a game's <c>position</c> and <c>effect</c> functions, with the names that LÖVE gives them.
/// </summary>
internal static partial class ShaderSource
{
    private const string PlainVertex = "vec4 position(mat4 toClip, vec4 place) { return toClip * place; }";
    private const string PlainPixel =
        "vec4 effect(vec4 tint, Image image, vec2 uv, vec2 xy) { return Texel(image, uv) * tint; }";

    private const string Shared = """
        #define number float
        #define Image sampler2D
        #define extern uniform
        #define LOVE_HIGHP_OR_MEDIUMP highp
        uniform mat4 TransformMatrix, ProjectionMatrix, TransformProjectionMatrix;
        uniform vec4 love_ScreenSize;
        #define ViewSpaceFromLocal TransformMatrix
        #define ClipSpaceFromView ProjectionMatrix
        #define ClipSpaceFromLocal TransformProjectionMatrix
        #define NormalMatrix mat3(transpose(inverse(TransformMatrix)))
        #define gammaCorrectColor(color) (color)
        #define unGammaCorrectColor(color) (color)
        vec3 gammaToLinear(vec3 c) { return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), step(0.04045, c)); }
        vec3 linearToGamma(vec3 c) {
            return mix(c * 12.92, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c));
        }
        float gammaToLinear(float c) { return gammaToLinear(vec3(c)).r; }
        float linearToGamma(float c) { return linearToGamma(vec3(c)).r; }
        vec4 gammaToLinear(vec4 c) { return vec4(gammaToLinear(c.rgb), c.a); }
        vec4 linearToGamma(vec4 c) { return vec4(linearToGamma(c.rgb), c.a); }
        #define gammaToLinearFast gammaToLinear
        #define gammaToLinearPrecise gammaToLinear
        #define linearToGammaFast linearToGamma
        #define linearToGammaPrecise linearToGamma
        vec4 Texel(sampler2D image, vec2 uv) { return texture(image, uv); }
        """;

    // In LÖVE's first language, "texture" is free for a game's own variables.
    private const string FirstLanguage = """
        #define texture2D Texel
        #define texture love_texture
        """;

    private const string VertexStage = """
        #define VERTEX
        #define attribute in
        #define varying out
        #define love_Position gl_Position
        #define love_VertexID gl_VertexID
        layout(location = 0) in vec4 VertexPosition;
        layout(location = 1) in vec4 VertexTexCoord;
        layout(location = 2) in vec4 VertexColor;
        layout(location = 3) in vec4 ConstantColor;
        out vec4 VaryingTexCoord, VaryingColor;
        vec4 position(mat4 toClip, vec4 place);
        void main() {
            VaryingTexCoord = VertexTexCoord;
            VaryingColor = VertexColor * ConstantColor;
            gl_Position = position(TransformProjectionMatrix, VertexPosition);
        }
        """;

    private const string PixelStage = """
        #define PIXEL
        #define varying in
        #define love_PixelCoord vec2(gl_FragCoord.x, love_ScreenSize.w + love_ScreenSize.z * gl_FragCoord.y)
        #define love_PixelColor love_Canvases[0]
        layout(location = 0) out vec4 love_Canvases[1];
        in vec4 VaryingTexCoord, VaryingColor;
        vec4 Texel(sampler2D image, vec2 uv, float bias) { return texture(image, uv, bias); }
        """;

    private const string ReturningEffect = """
        uniform sampler2D MainTex;
        vec4 effect(vec4 tint, Image image, vec2 uv, vec2 xy);
        void main() { love_PixelColor = effect(VaryingColor, MainTex, VaryingTexCoord.xy, love_PixelCoord); }
        """;

    private const string WritingEffect = "void effect(); void main() { effect(); }";

    public static string Vertex(string code) => Whole(VertexStage, code.Length > 0 ? code : PlainVertex);

    public static string Pixel(string code) => Whole(
        $"{PixelStage}\n{(VoidEffect().IsMatch(code) ? WritingEffect : ReturningEffect)}",
        code.Length > 0 ? code : PlainPixel);

    private static string Whole(string stage, string code)
    {
        var language = ThirdLanguage().IsMatch(code) ? "" : FirstLanguage;

        // Some drivers refuse letters beyond ASCII, even in comments.
        var plain = string.Concat(code.Select(letter => char.IsAscii(letter) ? letter : ' '));
        return string.Join('\n', "#version 330 core", Shared, stage, language, "#line 1", plain);
    }

    [GeneratedRegex(@"void\s+effect\s*\(")]
    private static partial Regex VoidEffect();

    [GeneratedRegex(@"^\s*#pragma language glsl3")]
    private static partial Regex ThirdLanguage();
}
