using Byway.Questions;

namespace Byway.Native;

/// <summary>
/// byway_catalog: the questions and their parameters, for bindings to build on or check themselves against.
/// </summary>
internal static class CatalogFields
{
    public static Answer All() => Result.Blank().Add("questions", Holds.Answers, Parts.Of(Catalog.Questions, Of));

    private static Answer Of(Question question) =>
        Result
            .Blank()
            .Add("name", Holds.Text, question.Name)
            .Add("help", Holds.Text, question.Help)
            .Add("parameters", Holds.Answers, Parts.Of(question.Parameters, parameter => Of(parameter, question)));

    private static Answer Of(Parameter parameter, Question question) =>
        Result
            .Blank()
            .Add("name", Holds.Text, parameter.Name)
            .Add("option", Holds.Text, parameter.IsOnCommandLine ? parameter.Spelling.CommandLine : null)
            .Add(
                "kind",
                Holds.Text,
                System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(parameter.Kind.ToString())
            )
            .Add("help", Holds.Text, parameter.Help)
            .Add("needed", Holds.Truth, question.Needs.Contains(parameter))
            .Add("default", Holds.Text, parameter.DefaultText)
            .Add("choices", Holds.Texts, parameter.Choices.ToArray());
}
