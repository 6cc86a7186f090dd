#include "tests/fuzz/mutator.hpp"

#include <cfloat>
#include <cstring>

#include <google/protobuf/reflection.h>

#include "proto/scenario.pb.h"
#include "shared/scenario/schema.hpp"

namespace footfall::fuzz {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::Message;
using Field = google::protobuf::FieldDescriptor;

// One value in a message. The index is negative for a field that is not repeated.
struct Slot {
    Message* owner;
    const Field* field;
    int index;

    [[nodiscard]] const google::protobuf::Reflection& access() const { return *owner->GetReflection(); }
    [[nodiscard]] bool holds_text() const { return field->cpp_type() == Field::CPPTYPE_STRING; }
    [[nodiscard]] std::string text() const {
        return index < 0 ? access().GetString(*owner, field) : access().GetRepeatedString(*owner, field, index);
    }
    [[nodiscard]] Message& part() const {
        return *(index < 0 ? access().MutableMessage(owner, field)
                           : access().MutableRepeatedMessage(owner, field, index));
    }
};

void list_slots(Message& message, std::vector<Slot>& slots) {
    std::vector<const Field*> fields;
    message.GetReflection()->ListFields(message, &fields);
    for (const Field* field : fields) {
        const int count = field->is_repeated() ? message.GetReflection()->FieldSize(message, field) : 1;
        for (int i = 0; i < count; ++i) {
            const Slot slot{&message, field, field->is_repeated() ? i : -1};
            // There is more to change in a long text.
            slots.insert(slots.end(), slot.holds_text() ? std::min<size_t>(1 + slot.text().size() / 16, 30) : 1, slot);
            if (field->message_type() != nullptr) list_slots(slot.part(), slots);
        }
    }
}

void list_keywords(const Descriptor* type, std::set<const Descriptor*>& seen, std::vector<std::string>& words) {
    if (type == nullptr || !seen.insert(type).second) return;
    for (int i = 0; i < type->field_count(); ++i) {
        const Field* field = type->field(i);
        words.push_back(field->name());
        for (int k = 0; field->enum_type() != nullptr && k < field->enum_type()->value_count(); ++k) {
            words.push_back(field->enum_type()->value(k)->name());
        }
        list_keywords(field->message_type(), seen, words);
    }
}

const std::vector<std::string>& keywords() {
    static const std::vector<std::string> all = [] {
        std::set<const Descriptor*> seen;
        std::vector<std::string> words{"null", "true", "false", "[]", "{}"};
        list_keywords(pb::Scenario::descriptor(), seen, words);
        return words;
    }();
    return all;
}

class Mutator {
public:
    Mutator(const Message& donor, Random& random, const MutateBytes& mutate_bytes)
        : donor_(donor.New()), random_(random), mutate_bytes_(mutate_bytes) {
        donor_->CopyFrom(donor);
        list_slots(*donor_, donated_);
    }

    void change(Message& message) {
        std::vector<Slot> slots;
        list_slots(message, slots);
        if (slots.empty() || random_.chance(0.02F)) return add_any(message);
        const Slot slot = one_of(slots);
        if (random_.chance(0.08F)) return remove(slot);
        if (slot.field->message_type() == nullptr) {
            return slot.index >= 0 && random_.chance(0.1F) ? add(*slot.owner, slot.field) : change_value(slot);
        }
        if (random_.chance(0.5F)) return add_any(slot.part());
        slot.index >= 0 && random_.chance(0.7F) ? add(*slot.owner, slot.field) : graft(slot);
    }

private:
    template <class Items>
    const typename Items::value_type& one_of(const Items& items) {
        return items[random_.below(items.size())];
    }

    std::vector<Slot> donated_like(const Field* field) {
        std::vector<Slot> alike;
        std::ranges::copy_if(donated_, std::back_inserter(alike), [&](const Slot& each) {
            return each.field->type() == field->type() && each.field->message_type() == field->message_type();
        });
        return alike;
    }

    static void remove(const Slot& slot) {
        if (slot.index < 0) return slot.access().ClearField(slot.owner, slot.field);
        for (int i = slot.index + 1; i < slot.access().FieldSize(*slot.owner, slot.field); ++i) {
            slot.access().SwapElements(slot.owner, slot.field, i - 1, i);
        }
        slot.access().RemoveLast(slot.owner, slot.field);
    }

    void add_any(Message& message) {
        const Descriptor* type = message.GetDescriptor();
        if (type->field_count() > 0) add(message, type->field(static_cast<int>(random_.below(type->field_count()))));
    }

    void add(Message& message, const Field* field) {
        const auto& access = *message.GetReflection();
        const Slot slot{&message, field, field->is_repeated() ? access.FieldSize(message, field) : -1};
        if (field->message_type() != nullptr && slot.index >= 0) access.AddMessage(&message, field);
        field->message_type() != nullptr ? graft(slot) : change_value(slot);
        if (slot.index > 0 && random_.chance(0.5F)) {
            access.SwapElements(&message, field, slot.index, static_cast<int>(random_.below(slot.index)));
        }
    }

    // A part of the donor, or else one with the keys that it needs.
    void graft(const Slot& slot) {
        Message& part = slot.part();
        if (const std::vector<Slot> alike = donated_like(slot.field); !alike.empty() && random_.chance(0.85F)) {
            return part.CopyFrom(one_of(alike).part());
        }
        part.Clear();
        for (int i = 0; i < part.GetDescriptor()->field_count(); ++i) {
            if (const Field* field = part.GetDescriptor()->field(i); scenario::rule_of(field).required())
                add(part, field);
        }
        if (part.ByteSizeLong() == 0) add_any(part);
    }

    double number_near(double old, const pb::Rule& rule = {}) {
        static constexpr std::array<double, 22> edges{0,    -1,      1e-45,   1e-30,   1e-9,     1e-3, 0.5,  255,
                                                      1e4,  65536,   1e6,     1e8,     -1e8,     1e9,  1e12, 0x1p31,
                                                      1e19, FLT_MAX, DBL_MAX, DBL_MIN, HUGE_VAL, NAN};
        const double low = rule.has_above() ? std::nextafter(rule.above(), HUGE_VAL) : rule.min();
        const double high = rule.has_max() ? rule.max() : 1e9;
        const std::array<double, 9> choices{one_of(edges),
                                            one_of(edges),
                                            low,
                                            high,
                                            old + 1,
                                            old - 1,
                                            old * random_.uniform(0, 2),
                                            random_.uniform(-1, 9),
                                            static_cast<double>(random_.below(9))};
        return one_of(choices);
    }

    template <class T>
    T next_number(T old, const Field* field) {
        const double number = number_near(static_cast<double>(old), scenario::rule_of(field));
        if constexpr (std::is_floating_point_v<T>) {
            return static_cast<T>(number);
        } else {
            return std::abs(number) < 9e18 ? static_cast<T>(static_cast<int64_t>(number))
                                           : std::numeric_limits<T>::max();
        }
    }

    // Replaces the run of such letters that comes first after some place.
    void replace_run(std::string& text, std::string_view letters, const std::string& with) {
        size_t begin = text.find_first_of(letters, random_.below(text.size()));
        if (begin == std::string::npos) return;
        begin = text.find_last_not_of(letters, begin) + 1;
        text.replace(begin, text.find_first_not_of(letters, begin) - begin, with);
    }

    std::string next_text(std::string text, const Field* field) {
        const std::vector<Slot> alike = donated_like(field);
        std::string other = alike.empty() ? one_of(keywords()) : one_of(alike).text();
        const uint32_t way = random_.below(10);
        if (text.empty() || way == 0) return other;
        const bool is_binary = text.find('\0') != std::string::npos;
        if (is_binary && way < 6 && text.size() >= sizeof(float)) {
            const auto number = static_cast<float>(number_near(1));
            std::memcpy(&text[sizeof number * random_.below(text.size() / sizeof number)], &number, sizeof number);
        } else if (way < 4) {
            replace_run(text, "-0123456789", fmt::format("{:.9g}", number_near(1)));
        } else if (way == 4) {
            replace_run(text, "abcdefghijklmnopqrstuvwxyz_", one_of(keywords()));
        } else if (way == 5) {
            const size_t line = other.rfind('\n', random_.below(other.size())) + 1;
            text.insert(text.rfind('\n', random_.below(text.size())) + 1,
                        other.substr(line, other.find('\n', line) - line) + "\n");
        } else {
            mutate_bytes_(text);
        }
        return text;
    }

    // An index just beyond the end adds an item.
    template <class T, class Next>
    void update(const Slot& slot, T (google::protobuf::Reflection::*get)(const Message&, const Field*) const,
                void (google::protobuf::Reflection::*set)(Message*, const Field*, T) const, Next next) {
        if (slot.index < 0) {
            return (slot.access().*set)(slot.owner, slot.field, next((slot.access().*get)(*slot.owner, slot.field)));
        }
        const auto list = slot.access().GetMutableRepeatedFieldRef<T>(slot.owner, slot.field);
        slot.index < list.size() ? list.Set(slot.index, next(list.Get(slot.index))) : list.Add(next(T()));
    }

    void change_value(const Slot& slot) {
        using Access = google::protobuf::Reflection;
        const auto number = [&](auto old) { return next_number(old, slot.field); };
        switch (slot.field->cpp_type()) {
            case Field::CPPTYPE_INT32:
                return update(slot, &Access::GetInt32, &Access::SetInt32, number);
            case Field::CPPTYPE_INT64:
                return update(slot, &Access::GetInt64, &Access::SetInt64, number);
            case Field::CPPTYPE_UINT32:
                return update(slot, &Access::GetUInt32, &Access::SetUInt32, number);
            case Field::CPPTYPE_UINT64:
                return update(slot, &Access::GetUInt64, &Access::SetUInt64, number);
            case Field::CPPTYPE_FLOAT:
                return update(slot, &Access::GetFloat, &Access::SetFloat, number);
            case Field::CPPTYPE_DOUBLE:
                return update(slot, &Access::GetDouble, &Access::SetDouble, number);
            case Field::CPPTYPE_BOOL:
                return update(slot, &Access::GetBool, &Access::SetBool, std::logical_not());
            case Field::CPPTYPE_ENUM:
                return update(slot, &Access::GetEnumValue, &Access::SetEnumValue, [&](int) {
                    const auto& values = *slot.field->enum_type();
                    return values.value(static_cast<int>(random_.below(values.value_count())))->number();
                });
            default:
                return update(slot, &Access::GetString, &Access::SetString,
                              [&](std::string old) { return next_text(std::move(old), slot.field); });
        }
    }

    std::unique_ptr<Message> donor_;
    std::vector<Slot> donated_;
    Random& random_;
    const MutateBytes& mutate_bytes_;
};

}  // namespace

void mutate(Message& message, const Message& donor, Random& random, const MutateBytes& mutate_bytes) {
    Mutator(donor, random, mutate_bytes).change(message);
}

}  // namespace footfall::fuzz
