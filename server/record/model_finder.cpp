#include "server/record/model_finder.hpp"

namespace footfall::record {

void ModelFinder::add_new(const google::protobuf::Message& message, std::vector<EncodedModel>& models) {
    using Field = google::protobuf::FieldDescriptor;
    const auto& access = *message.GetReflection();
    std::vector<const Field*> fields;
    access.ListFields(message, &fields);
    for (const Field* field : fields) {
        const bool is_list = field->is_repeated();
        for (int i = 0; i < (is_list ? access.FieldSize(message, field) : 1); ++i) {
            if (field->message_type() != nullptr) {
                add_new(is_list ? access.GetRepeatedMessage(message, field, i) : access.GetMessage(message, field),
                        models);
            }
            if (field->type() != Field::TYPE_STRING) continue;
            const std::string text =
                is_list ? access.GetRepeatedString(message, field, i) : access.GetString(message, field);
            std::shared_ptr<const std::string> bytes = lookup_(text);
            if (bytes && found_.insert(text).second) models.push_back({text, std::move(bytes)});
        }
    }
}

}  // namespace footfall::record
