#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "shared/core/result.hpp"
#include "shared/model/model.hpp"

namespace footfall::model {

// The form in which a model crosses the wire; proto/model.proto describes it.
std::string encode(const Model& model);
// Checks every index, size and number, so that what it returns is safe to draw.
Result<Model> decode(std::string_view bytes);
// SHA-256, in lower-case hexadecimal.
std::string content_hash(std::string_view bytes);

// Encoded models, and whatever else crosses the wire as they do, by their content hash.
class Store {
public:
    // These return the hash.
    std::string add(const Model& model);
    std::string add_encoded(std::string bytes);
    // Null for an unknown hash.
    [[nodiscard]] std::shared_ptr<const std::string> find(const std::string& hash) const;

private:
    std::map<std::string, std::shared_ptr<const std::string>> encoded_;
};

}  // namespace footfall::model
