//! The JSON Schema of the format, for editors.

use std::borrow::Cow;

use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

use crate::FORMAT;
use crate::document::{At, OneOrMany, Scalar, Short, Table};

/// The schema of a file whose keys are those of `T`.
pub fn schema_of<T: JsonSchema>() -> Schema {
    let settings =
        SchemaSettings::draft07().with_transform(RecursiveTransform(|schema: &mut Schema| {
            // Any key may come from the file that this one extends.
            schema.remove("required");
        }));
    let mut schema = settings.into_generator().into_root_schema_for::<T>();
    let header = json_schema!({
        "format": {
            "description": "The version of the format.",
            "type": "integer", "minimum": 1, "maximum": FORMAT
        },
        "extends": {
            "description": "What to inherit from: a built-in part or family, or a relative path.",
            "type": "string"
        },
        "remove": {
            "description": "Inherited entries to drop, such as \"commands.blink\".",
            "type": "array", "items": { "type": "string" }
        }
    });
    let properties = schema
        .get_mut("properties")
        .and_then(|keys| keys.as_object_mut());
    if let (Some(properties), Some(header)) = (properties, header.as_object()) {
        properties.extend(header.clone());
    }
    schema
}

macro_rules! inline_schema {
    ($wrapper:ty $(, $inner:ident)? => |$generator:ident| $schema:expr) => {
        impl$(<$inner: JsonSchema>)? JsonSchema for $wrapper {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                std::any::type_name::<Self>().into()
            }

            fn json_schema($generator: &mut SchemaGenerator) -> Schema {
                $schema
            }
        }
    };
}

inline_schema!(Scalar => |_generator| json_schema!({ "type": ["string", "number", "boolean"] }));
inline_schema!(At<T>, T => |generator| generator.subschema_for::<T>());
inline_schema!(Table<T>, T => |generator| json_schema!({
    "type": "object", "additionalProperties": generator.subschema_for::<T>()
}));
inline_schema!(Short<T>, T => |generator| json_schema!({
    "anyOf": [generator.subschema_for::<Scalar>(), generator.subschema_for::<T>()]
}));
inline_schema!(OneOrMany<T>, T => |generator| json_schema!({
    "anyOf": [generator.subschema_for::<T>(), generator.subschema_for::<Vec<T>>()]
}));
