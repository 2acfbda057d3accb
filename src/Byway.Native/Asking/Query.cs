using Byway.Questions;

namespace Byway.Native;

/// <summary>From a byway_query to a request. Nothing of the caller's is used once the call has returned.</summary>
internal static unsafe class Query
{
    public static Result Ask(Asked asked, QueryStruct* given, Subject? subject, Answer? earlier = null) =>
        new(RequestFor(asked, given, subject, earlier).Run());

    public static Request RequestFor(Asked asked, QueryStruct* given, Subject? subject, Answer? earlier = null)
    {
        var query = Caller.Struct(given, "byway_query", QueryStruct.FirstSize);
        var request = new Request(asked.Question, subject)
        {
            Surface = Call.Surface,
            Cancellation = Handles.OptionalToken(query.Token),
            Earlier = earlier,
        };
        var named = new HashSet<Parameter>();
        foreach (var argument in query.Arguments.Span("arguments"))
        {
            var parameter = request.Find(Caller.Text(argument.Name, "The name of an argument"));
            Set(request, parameter, argument);
            named.Add(parameter);
        }
        new Members(asked, request, query, named).Pass();
        return request;
    }

    private static void Set(Request request, Parameter parameter, ArgumentStruct argument)
    {
        string name = parameter.Name;
        if (argument.Type == FieldType.Text)
        {
            request.With(parameter, Caller.Text((byte*)argument.Items, name));
            return;
        }
        Array items = argument.Type switch
        {
            FieldType.Int32 => Caller.Span((int*)argument.Items, argument.Count, name).ToArray(),
            FieldType.Double => Caller.Span((double*)argument.Items, argument.Count, name).ToArray(),
            FieldType.Bytes => Caller.Span((byte*)argument.Items, argument.Count, name).ToArray(),
            _ => throw new CallException(
                Status.Argument,
                $"The type of {name} must be BYWAY_TEXT, BYWAY_INT32, BYWAY_DOUBLE or BYWAY_BYTES."
            ),
        };
        request.Set(parameter, parameter.FromArray(items));
    }
}
