using System.Runtime.CompilerServices;
using Jscil.Runtime.Text;

namespace Jscil.Runtime.Builtins
{
    /// <summary>Makes the objects that describe a match, from the offsets of its groups.</summary>
    internal sealed class MatchResults
    {
        internal static readonly JsString IndexName = new JsString("index");
        internal static readonly JsString GroupsName = new JsString("groups");

        private readonly Realm realm;
        private readonly Shape shape;

        // The keys of the pattern whose groups were last wanted.
        private string[] groupNames;
        private JsString[] groupKeys;

        internal MatchResults(Realm realm)
        {
            this.realm = realm;
            shape = realm.ArrayShape
                .With(IndexName, PropertyFlags.Default)
                .With(new JsString("input"), PropertyFlags.Default)
                .With(GroupsName, PropertyFlags.Default);
        }

        /// <summary>The text between the two offsets at an index, or <c>undefined</c> for a group that took no part.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static JsCell Capture(JsString subject, int[] offsets, int index)
        {
            int start = offsets[index];
            return start < 0 ? Oddball.Undefined : subject.Substring(start, offsets[index + 1] - start);
        }

        /// <summary>The last steps of RegExpBuiltinExec.</summary>
        internal JsArray Create(RegexPattern pattern, JsString subject, int[] offsets)
        {
            var captures = new JsValue[pattern.GroupCount];
            for (int group = 0; group < captures.Length; group++)
            {
                captures[group].Cell = Capture(subject, offsets, 2 * group);
            }
            var named = new JsValue[3];
            named[0].Number = offsets[0];
            named[1].Cell = subject;
            named[2].Cell = Groups(pattern, captures);
            var result = new JsArray(realm, captures, captures.Length) { Shape = shape, Overflow = named };
            if (pattern.Has(RegexFlags.HasIndices))
            {
                result.Store("indices", Indices(pattern, offsets));
            }
            return result;
        }

        /// <summary>The <c>groups</c> object for values by group number, or <c>undefined</c> if no group has a name.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal JsCell Groups(RegexPattern pattern, JsValue[] values) =>
            pattern.GroupNames == null ? Oddball.Undefined : NamedGroups(pattern, values);

        private JsObject NamedGroups(RegexPattern pattern, JsValue[] values)
        {
            if (groupNames != pattern.GroupNames)
            {
                groupNames = pattern.GroupNames;
                groupKeys = new JsString[pattern.GroupCount];
                for (int group = 1; group < groupKeys.Length; group++)
                {
                    groupKeys[group] = groupNames[group] == null ? null : new JsString(groupNames[group]);
                }
            }
            JsObject groups = JsObject.Create(null);
            for (int group = 1; group < groupKeys.Length; group++)
            {
                JsString key = groupKeys[group];
                if (key != null && (!values[group].IsUndefined || groups.FindSlot(key) < 0))
                {
                    groups.StoreNamed(key, values[group], PropertyFlags.Default);
                }
            }
            return groups;
        }

        /// <summary>MakeMatchIndicesIndexPairArray.</summary>
        private JsArray Indices(RegexPattern pattern, int[] offsets)
        {
            var pairs = new JsValue[pattern.GroupCount];
            for (int group = 0; group < pairs.Length; group++)
            {
                pairs[group] = offsets[2 * group] < 0
                    ? JsValue.Undefined
                    : new JsArray(realm, new JsValue[] { offsets[2 * group], offsets[2 * group + 1] });
            }
            var indices = new JsArray(realm, pairs);
            indices.Store(GroupsName, Groups(pattern, pairs));
            return indices;
        }
    }
}
